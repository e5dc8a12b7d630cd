// msp430-lab build

import {
  EXTENSIONS,
  extensionOf,
  formatOfName,
  IMAGE_FORMATS,
  ImageError,
  writeImage,
  writeListing,
  type ImageFormat,
  type Program,
} from "../assembler";
import { counted } from "../chip";
import { Outputs } from "./outputs";
import { Inputs, type ProjectOptions } from "./inputs";
import { EXIT, Refusal, type ExitStatus } from "./status";
import { printable, say } from "./terminal";

export interface BuildOptions extends ProjectOptions {
  readonly output?: string;
  readonly format?: ImageFormat;
  readonly listing?: string;
}

export function build(names: readonly string[], options: BuildOptions): ExitStatus {
  const format = options.format ?? (options.output === undefined ? "elf" : formatOfName(options.output));
  if (!format) {
    const choices = IMAGE_FORMATS.map((each) => `${each} (${EXTENSIONS[each][0]})`).join(", ");
    const advice = `Add --format, or the extension of one: ${choices}`;
    throw new Refusal(EXIT.wrongUsage, `the name ${options.output} does not tell the format. ${advice}`);
  }
  const target =
    options.output ?? names[0].slice(0, names[0].length - extensionOf(names[0]).length) + EXTENSIONS[format][0];

  const inputs = new Inputs(names);
  const loaded = inputs.load(options);
  const { program, device, deviceFound, discovery } = loaded;
  inputs.report(loaded.diagnostics);
  if (!program) {
    const [first, last] = [names[0], names[names.length - 1]];
    const lacksFlag = options.output === undefined && !formatOfName(first) && formatOfName(last);
    if (lacksFlag) say("note", `to name the output, write -o ${last}`);
    return EXIT.badInput;
  }

  const outputs = new Outputs(names, loaded);
  try {
    outputs.open(target).write(imageOf(program, format, target));
    if (options.listing !== undefined) {
      outputs.open(options.listing).write(writeListing(program, inputs.files, discovery?.project.sources));
    }
    outputs.commit();
  } finally {
    outputs.discard();
  }
  // Standard output may be where the image went.
  if (!outputs.areAllFiles) return EXIT.done;
  const size = program.segments.reduce((sum, { bytes }) => sum + bytes.length, 0);
  console.log(printable(`${target}: ${counted(size, "byte")} for the ${device.name} (${deviceFound.text})`));
  return EXIT.done;
}

function imageOf(program: Program, format: ImageFormat, target: string): Uint8Array {
  try {
    return writeImage(program, format);
  } catch (error) {
    throw error instanceof ImageError ? new Refusal(EXIT.badInput, `cannot write ${target}: ${error.message}`) : error;
  }
}
