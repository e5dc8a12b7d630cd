// Tests through VS Code's own API. The editor calls `run`, with fixtures/project open.

import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import * as vscode from "vscode";
import { eventually } from "./patience.mjs";

const tests = [];
const test = (name, body) => tests.push({ name, body });
const { executeCommand } = vscode.commands;
const folder = () => vscode.workspace.workspaceFolders[0];
const file = (name) => vscode.Uri.joinPath(folder().uri, name);
const open = (name) => vscode.window.showTextDocument(file(name));
const settings = () => vscode.workspace.getConfiguration("msp430", folder());
const errorsIn = (name) => vscode.languages.getDiagnostics(file(name)).filter(({ severity }) => severity === 0);

function breakAt(name, line) {
  const place = new vscode.Location(file(name), new vscode.Position(line - 1, 0));
  vscode.debug.addBreakpoints([new vscode.SourceBreakpoint(place)]);
}

function stoppedAt(line) {
  return eventually(async () => {
    const { session, threadId } = vscode.debug.activeStackItem;
    const { stackFrames } = await session.customRequest("stackTrace", { threadId });
    assert.equal(stackFrames[0].line, line);
    return session;
  });
}

async function evaluate(session, expression) {
  return (await session.customRequest("evaluate", { expression, context: "watch" })).result;
}

async function exitStatusOf(task) {
  let status;
  const listener = vscode.tasks.onDidEndTaskProcess(({ exitCode }) => (status = exitCode));
  await vscode.tasks.executeTask(task);
  await eventually(() => assert.notEqual(status, undefined));
  listener.dispose();
  return status;
}

test("opening a source file starts the extension, and every command in the manifest exists", async () => {
  for (const name of ["blink.asm", "iar.s43", "gnu.s"]) assert.equal((await open(name)).document.languageId, "msp430");
  const extension = vscode.extensions.getExtension("msp430-lab.msp430-lab");
  await eventually(() => assert.ok(extension.isActive));
  const known = await vscode.commands.getCommands();
  for (const { command } of extension.packageJSON.contributes.commands) assert.ok(known.includes(command), command);
});

test("errors come and go as the text is edited", async () => {
  const editor = await open("blink.asm");
  await editor.edit((edit) => edit.insert(new vscode.Position(5, 0), "        frob r4\n"));
  await eventually(() =>
    assert.deepEqual(
      errorsIn("blink.asm").map(({ range }) => range.start.line),
      [5],
    ),
  );
  await executeCommand("workbench.action.files.revert");
  await eventually(() => assert.deepEqual(errorsIn("blink.asm"), []));
});

test("F5 with no launch.json stops at a breakpoint, with values inline", async () => {
  await open("blink.asm");
  breakAt("blink.asm", 10);
  await executeCommand("workbench.action.debug.start");
  const session = await stoppedAt(10);
  assert.match(await evaluate(session, "R15"), /^0x4E20/);
  const context = { frameId: vscode.debug.activeStackItem.frameId, stoppedLocation: new vscode.Range(9, 0, 9, 0) };
  const values = await executeCommand(
    "vscode.executeInlineValueProvider",
    file("blink.asm"),
    new vscode.Range(0, 0, 12, 0),
    context,
  );
  assert.match(values.find(({ range }) => range.start.line === 9).text, /4E20/);
});

test("the settings reach the editor and the debugger alike", async () => {
  await open("answer.asm");
  await eventually(() => assert.equal(errorsIn("answer.asm").length, 1));
  await settings().update("defines", ["ANSWER=42"]);
  await settings().update("device", "msp430g2553");
  await eventually(() => assert.deepEqual(errorsIn("answer.asm"), []));

  breakAt("answer.asm", 7);
  await executeCommand("msp430.debug");
  const session = await stoppedAt(7);
  assert.match(await evaluate(session, "R4"), /^0x002A/);
  assert.equal((await session.customRequest("msp430/status", {})).device, "msp430g2553");
});

test("a launch configuration wins over the settings, and its paths start from the workspace", async () => {
  await settings().update("defines", ["ANSWER=42"]);
  breakAt("answer.asm", 7);
  const launch = { type: "msp430", request: "launch", name: "answer", program: "answer.asm", defines: { ANSWER: 7 } };
  assert.ok(await vscode.debug.startDebugging(folder(), launch));
  assert.match(await evaluate(await stoppedAt(7), "R4"), /^0x0007/);
});

test("launch.json completes the attributes, and offers whole configurations", async () => {
  const path = file(".vscode/launch.json");
  const lines = [
    '{ "version": "0.2.0", "configurations": [',
    "",
    '{ "type": "msp430", "request": "launch", "name": "x",',
    "",
    "} ] }",
  ];
  await vscode.workspace.fs.writeFile(path, Buffer.from(lines.join("\n")));
  await vscode.window.showTextDocument(path);
  const offers = (line, wanted) =>
    eventually(async () => {
      const { items } = await executeCommand(
        "vscode.executeCompletionItemProvider",
        path,
        new vscode.Position(line, 0),
      );
      assert.ok(
        items.some(({ label }) => label === wanted),
        wanted,
      );
    });
  await offers(1, "MSP430: Debug with inputs");
  await offers(3, "spiImage");
  await vscode.workspace.fs.delete(path);
});

test("a launch that does not build lists its error once, open or closed", async () => {
  const launch = { type: "msp430", request: "launch", name: "broken", program: "broken.asm" };
  assert.equal(await vscode.debug.startDebugging(folder(), launch), false);
  const found = () => errorsIn("broken.asm").map(({ source, range }) => [source, range.start.line + 1]);
  await eventually(() => assert.deepEqual(found(), [["msp430 build", 6]]));
  await open("broken.asm");
  await eventually(() => assert.deepEqual(found(), [["msp430", 6]]));
});

test("the Build command writes an ELF file beside the source", async () => {
  await open("blink.asm");
  await executeCommand("msp430.build");
  assert.equal(readFileSync(file("blink.elf").fsPath, "latin1").slice(0, 4), "\x7fELF");
});

test("a task writes its image, or fails and writes none", async () => {
  const named = (label) =>
    eventually(async () => {
      const task = (await vscode.tasks.fetchTasks()).find(({ name }) => name === label);
      assert.ok(task, label);
      return task;
    });
  assert.equal(await exitStatusOf(await named("Good")), 0);
  assert.match(readFileSync(file("answer.txt").fsPath, "utf8"), /^@C000/m);

  assert.equal(await exitStatusOf(await named("Bad")), 1);
  assert.ok(!existsSync(file("closed.elf").fsPath));

  await open("blink.asm");
  assert.equal(await exitStatusOf(await named("Build the open file")), 0);
});

async function tidy() {
  await vscode.debug.stopDebugging();
  await eventually(() => assert.equal(vscode.debug.activeDebugSession, undefined));
  vscode.debug.removeBreakpoints(vscode.debug.breakpoints);
  for (const key of ["defines", "device"]) await settings().update(key, undefined);
  await executeCommand("workbench.action.closeAllEditors");
}

export async function run() {
  let failed = 0;
  for (const { name, body } of tests) {
    try {
      await body();
      console.log(`[suite] ok: ${name}`);
    } catch (error) {
      failed++;
      console.log(`[suite] FAILED: ${name}\n${error.stack}`);
    }
    await tidy();
  }
  if (failed > 0) throw new Error(`${failed} of ${tests.length} tests failed`);
}
