// Stimuli and strings as they are typed while debugging.

import type { Device } from "../chip";
import { parseInput, parseStimulus, parseString, StimulusError } from "../emulator";
import type { Change } from "./history";
import { Refusal, sentence } from "./refusal";

/** With a time, or without one to act at once. */
export function readStimulus(device: Device, text: string): Change & { kind: "input" } {
  const isTimed = /^\s*[\d.]/.test(text);
  return refusing(() => ({
    kind: "input",
    ...(isTimed ? parseStimulus(text, device) : { input: parseInput(text, device) }),
  }));
}

/** `"hi\r"`, with the escapes of a stimulus. */
export function readString(text: string): number[] {
  return refusing(() => parseString(text));
}

function refusing<Result>(parse: () => Result): Result {
  try {
    return parse();
  } catch (error) {
    throw error instanceof StimulusError ? new Refusal(sentence(error.message)) : error;
  }
}
