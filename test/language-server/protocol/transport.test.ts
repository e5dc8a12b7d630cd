import { PassThrough } from "node:stream";
import { expect, onTestFinished, test, vi } from "vitest";
import { StreamMessageReader } from "vscode-languageserver/node";
import { transport } from "../../../language-server/protocol/transport";

const PING = { jsonrpc: "2.0", id: 1, method: "ping" };

function framed(message: object) {
  const text = JSON.stringify({ jsonrpc: "2.0", ...message });
  return `Content-Length: ${Buffer.byteLength(text)}\r\n\r\n${text}`;
}

/** What the editor is told about `text`. Only the request after it may reach the server. */
async function complaintAbout(text: string) {
  const [input, output] = [new PassThrough(), new PassThrough()];
  const [passed, told]: unknown[][] = [[], []];
  const [reader] = transport(input, output);
  onTestFinished(() => reader.dispose());
  reader.listen((message) => passed.push(message));
  new StreamMessageReader(output).listen((message) => told.push(message));
  input.write(text + framed(PING));
  await vi.waitFor(() => expect([passed, told.length]).toEqual([[PING], 1]));
  return told[0];
}

test("a broken header gets an error, and the next request is heard", async () => {
  expect(await complaintAbout("hello\r\n\r\n")).toMatchObject({ id: null, error: { code: -32700 } });
});

test("a malformed notification is logged with what it lacks", async () => {
  const opening = framed({ method: "textDocument/didOpen", params: { textDocument: { uri: "untitled:a", text: 7 } } });
  expect(await complaintAbout(opening)).toMatchObject({
    method: "window/logMessage",
    params: { message: "textDocument/didOpen was ignored. Missing or malformed: params.textDocument.text" },
  });
});
