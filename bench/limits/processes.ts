// Runs the shipped command on a folder of inputs, as a whole process, and takes its time and its peak of memory.

import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Readable, Writable } from "node:stream";
import { text } from "node:stream/consumers";
import { pathToFileURL } from "node:url";
import {
  createProtocolConnection,
  Diagnostic,
  LSPErrorCodes,
  type PublishDiagnosticsParams,
  type ResponseError,
} from "vscode-languageserver/node";
import { CLI } from "../programs";

export interface Outcome {
  /** Of the whole process. For the language server, the longest wait for one answer. */
  readonly seconds: number;
  readonly megabytes: number;
  /** Its diagnostics, as a terminal shows them. */
  readonly said: string;
  /** What took the time, where that is not the whole process. */
  readonly slowest?: string;
  /** Whether it ended in a way of its own choosing. */
  readonly ended: boolean;
}

const GIVE_UP_MS = 30_000;
/** On Linux, the peak that Node reports starts from that of the parent, which has just made the inputs. */
const REPORT_PEAK = `data:text/javascript,${encodeURIComponent(`
  import { readFileSync, writeSync } from "node:fs";
  const own = () => /VmHWM:\\s*(\\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1];
  process.on("exit", () => writeSync(3, process.platform === "linux" ? own() : String(process.resourceUsage().maxRSS)));
`)}`;

/** What an editor asks for of its own accord, when a file is opened or saved. */
const REQUESTS = ["documentSymbol", "foldingRange", "semanticTokens/full", "inlayHint", "documentLink", "formatting"];

function start(folder: string, args: readonly string[]): ChildProcess {
  const stdio = Array<"pipe">(4).fill("pipe");
  return spawn(process.execPath, ["--import", REPORT_PEAK, CLI, ...args], { cwd: folder, stdio, timeout: GIVE_UP_MS });
}

async function endOf(child: ChildProcess): Promise<Omit<Outcome, "seconds">> {
  const [said, peak] = await Promise.all([
    text(child.stdio[2] as Readable),
    text(child.stdio[3] as Readable),
    once(child, "close"),
  ]);
  const ended = (child.exitCode === 0 || child.exitCode === 1) && !/^\s+at .*:\d+:\d+\)?$/m.test(said);
  return { said, megabytes: Number(peak) / 1024, ended };
}

export async function runCommand(folder: string, args: readonly string[]): Promise<Outcome> {
  const began = performance.now();
  const child = start(folder, args);
  child.stdout?.resume();
  const end = await endOf(child);
  return { ...end, seconds: (performance.now() - began) / 1000 };
}

export async function openInServer(folder: string, name: string): Promise<Outcome> {
  let began = performance.now();
  const child = start(folder, ["lsp", "--stdio"]);
  const end = endOf(child);
  const connection = createProtocolConnection(child.stdout as Readable, child.stdin as Writable);
  const said: string[] = [];
  connection.onNotification("textDocument/publishDiagnostics", ({ uri, diagnostics }: PublishDiagnosticsParams) => {
    for (const each of diagnostics) {
      said.push(`${uri}:${each.range.start.line + 1}:1: said: ${Diagnostic.getMessageString(each)}`);
    }
  });
  const checked = new Promise((resolve) => connection.onNotification("msp430/statusChanged", resolve));
  connection.listen();

  let longest = { seconds: 0, slowest: "" };
  let answered = true;
  const wait = async (slowest: string, answer: Promise<unknown>): Promise<void> => {
    await Promise.race([answer, end]).catch(({ code }: ResponseError) => {
      // A refusal is an answer.
      if (code !== LSPErrorCodes.RequestFailed) answered = false;
    });
    const seconds = (performance.now() - began) / 1000;
    if (seconds > longest.seconds) longest = { seconds, slowest };
    began = performance.now();
  };
  const path = join(folder, name);
  const textDocument = { uri: pathToFileURL(path).href };
  const opened = { ...textDocument, languageId: "msp430", version: 1, text: readFileSync(path, "utf8") };
  await connection.sendRequest("initialize", { processId: process.pid, capabilities: {} });
  await connection.sendNotification("textDocument/didOpen", { textDocument: opened });
  await wait("diagnostics", checked);
  const range = { start: { line: 0, character: 0 }, end: { line: 100, character: 0 } };
  const params = { textDocument, range, options: { tabSize: 8, insertSpaces: true } };
  for (const request of REQUESTS) {
    if (child.killed || child.exitCode !== null || child.signalCode) break;
    await wait(request, connection.sendRequest(`textDocument/${request}`, params));
  }
  child.stdin?.end();
  const { ended, megabytes } = await end;
  connection.dispose();
  return { ...longest, megabytes, said: said.join("\n"), ended: ended && answered };
}
