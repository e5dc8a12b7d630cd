import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { DebugClient } from "@vscode/debugadapter-testsupport";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { bundle } from "../../scripts/bundles.mjs";
import { folderWith } from "../support/folder";
import { COUNTER } from "./programs";

let command;
beforeAll(async () => {
  [command] = await Promise.all([bundle("cli"), bundle("debug-adapter")]);
});

/** The shipped adapter as a process, under the protocol's reference client. */
function start() {
  const child = spawn(process.execPath, [command, "dap"], { stdio: ["pipe", "pipe", "inherit"] });
  onTestFinished(() => void child.kill());
  const client = new DebugClient("", "", "msp430");
  client.defaultTimeout = 30_000;
  client.connect(child.stdout, child.stdin);
  const program = join(folderWith({ "main.asm": COUNTER }), "main.asm");
  return { child, client, program, exit: once(child, "exit") };
}

async function startRunning() {
  const started = start();
  await Promise.all([
    started.client.configurationSequence(),
    started.client.launch({ program: started.program, speed: "max" }),
  ]);
  return started;
}

test("stops at a breakpoint, and ends when the editor disconnects", async () => {
  const { client, program, exit } = start();
  const line = COUNTER.split("\n").findIndex((text) => text.startsWith("done:")) + 1;
  await client.hitBreakpoint({ program }, { path: program, line });
  expect((await client.evaluateRequest({ expression: "R15" })).body.result).toBe("0x000A (10)");
  await client.disconnectRequest();
  expect(await exit).toEqual([0, null]);
});

test("answers Pause at full speed", async () => {
  const { client } = await startRunning();
  const [{ body }] = await Promise.all([client.waitForEvent("stopped"), client.pauseRequest({ threadId: 1 })]);
  expect(body.reason).toBe("pause");
});

test.each(["stdin", "stdout"])("does not outlive an editor that has closed its %s", async (stream) => {
  const { child, exit } = await startRunning();
  child[stream].destroy();
  expect(await exit).toEqual([0, null]);
});

test("lives on after messages that are not requests", async () => {
  const { child, client } = await startRunning();
  for (const text of ["{not json", "null", "[]", '{"type":"request"}', '{"type":"response","request_seq":1}']) {
    child.stdin.write(`Content-Length: ${text.length}\r\n\r\n${text}`);
  }
  child.stdin.write("Content-Length: many\r\n\r\n");
  child.stdin.write("content-length: 2\r\n\r\n{}");
  expect((await client.threadsRequest()).body.threads).toHaveLength(1);
});
