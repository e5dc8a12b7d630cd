// The debug adapter as a process of its own.

import { wellFramed } from "../host";
import { Server } from "./protocol/server";

/** Speaks the Debug Adapter Protocol on standard input and output, until the editor disconnects or goes away. */
export function serve(): void {
  const server = new Server(() => setImmediate(end));
  // With no run under way and no input to wait for, Node ends by itself once the last response is written.
  function end(): void {
    server.dispose();
    process.stdin.destroy();
  }
  process.stdin.on("end", end).on("error", end);
  process.stdout.on("error", end);
  server.start(
    wellFramed(process.stdin, (reason) => server.ignored(reason)),
    process.stdout,
  );
}
