// What is printed for people to read.

/** Messages quote users' files, whose control characters must not reach a terminal as commands. */
export function printable(text: string): string {
  return text.replace(
    /(?![\n\t])\p{Cc}/gu,
    (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );
}

/** A line on standard error that has no place in a file. */
export function say(severity: "error" | "warning" | "note", message: string): void {
  console.error(`${severity}: ${printable(message)}`);
}

/** Whether a write failed because its reader, such as `head`, has left. */
export function isClosedPipe({ code }: NodeJS.ErrnoException): boolean {
  return code === "EPIPE" || code === "EOF";
}
