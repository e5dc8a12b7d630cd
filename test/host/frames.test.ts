import { Readable } from "node:stream";
import { expect, test } from "vitest";
import { wellFramed } from "../../host";

const framed = (body) => `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
const GOOD = framed('{"text":"é\\r\\n"}');

/** What comes out, and how much was skipped, when `text` arrives in pieces of `size` bytes. */
async function reframe(text, size) {
  const bytes = Buffer.from(text);
  const pieces = Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) =>
    bytes.subarray(at * size, (at + 1) * size),
  );
  let skipped = 0;
  const output = await wellFramed(Readable.from(pieces), () => skipped++).toArray();
  return [Buffer.concat(output).toString(), skipped];
}

test.each([
  ["nothing", "", "", 0],
  ["a stray line end", "\r\n", "", 0],
  ["a long run of text", "x".repeat(3000), "", 0],
  ["other headers", "content-length:2\r\nContent-Type: x\r\n\r\n{}", framed("{}"), 0],
  ["a length counted in characters", 'Content-Length: 3\r\n\r\n"é"', framed('"é'), 0],
  ["no length", "hello\r\n\r\n{}", "", 1],
  ["a negative length", "Content-Length: -5\r\n\r\n", "", 1],
  ["a length that would swallow the rest", "Content-Length: 99999999999\r\n\r\n{}", "", 1],
])("messages are found after %s, however they arrive", async (_, before, passed, skipped) => {
  for (const size of [1, 7, 10_000]) {
    expect(await reframe(before + GOOD + GOOD, size)).toEqual([passed + GOOD + GOOD, skipped]);
  }
});
