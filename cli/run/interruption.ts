// What ends a run before its limits do. The run then still prints its state and finishes its VCD.

import { isClosedPipe } from "../terminal";

/** Ctrl-C, a request to end, and a terminal that is closed. */
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export interface Interruption {
  readonly signal: AbortSignal;
  stopListening(): void;
}

/** With `needsReader`, standard output is all that the run is for. */
export function listenForInterruption({ needsReader }: { needsReader: boolean }): Interruption {
  const controller = new AbortController();
  const interrupt = (): void => controller.abort();
  const outputFailed = (error: Error): void => {
    // After `| head`, someone at a terminal waits for the prompt, while a script waits for the run's own exit status.
    if (!isClosedPipe(error) || (needsReader && process.stderr.isTTY)) interrupt();
  };
  // Not just once: under npx, one Ctrl-C comes both from the terminal and from npm.
  for (const name of SIGNALS) process.on(name, interrupt);
  process.stdout.on("error", outputFailed);
  return {
    signal: controller.signal,
    stopListening() {
      for (const name of SIGNALS) process.off(name, interrupt);
      process.stdout.off("error", outputFailed);
    },
  };
}
