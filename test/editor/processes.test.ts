// What the extension starts, and that each process ends when it should.

import { execFileSync } from "node:child_process";
import { dirname } from "node:path";
import { expect } from "vitest";
import { expectText, scenario } from "./scenario";

/** The processes of the command that is installed in this editor's profile. */
function servers({ folder }) {
  const lines = execFileSync("ps", ["-A", "-ww", "-o", "pid=,ppid=,args="], { encoding: "utf8" }).split("\n");
  return lines.flatMap((line) => {
    const [, pid, parent, name] = (line.includes(dirname(folder)) && /(\d+) +(\d+) .*cli\.js (\w+)/.exec(line)) || [];
    return name ? [{ pid, parent: Number(parent), name }] : [];
  });
}

function expectServers(editor) {
  return expect.poll(() =>
    servers(editor)
      .map(({ name }) => name)
      .sort(),
  );
}

scenario(
  "an untrusted folder is read, and runs once it is trusted",
  { fixture: "lone", askForTrust: true },
  async (editor) => {
    const { page } = editor;
    await page.getByRole("button", { name: /No, I don't trust/ }).click();
    await editor.openFile("blink.asm");
    await editor.statusItem("Restricted Mode").waitFor();
    await editor.hover("&WDTCTL", "WDTCTL", /watchdog/i);
    await editor.command("MSP430: Build");
    await expectText(editor.notifications).toContain("Building is off in Restricted Mode");

    await page.keyboard.press("F5");
    await page.getByRole("dialog").getByText("Do you trust the authors").waitFor();
    await expectServers(editor).toEqual(["lsp"]);
    await page.getByRole("button", { name: /Trust .* Continue/ }).click();
    await editor.board.getByRole("img", { name: "LED1 on" }).waitFor();
  },
);

scenario("no server outlives its view or the editor", { fixture: "lone" }, async (editor) => {
  const { board, page } = editor;
  await editor.debug("blink.asm");
  await board.locator("canvas").waitFor();
  await editor.stopDebugging();
  await board.getByText("ended").waitFor();
  await expectServers(editor).toEqual(["dap", "lsp"]);
  await page.locator(".tab", { hasText: "MSP430 Board" }).click({ button: "middle" });
  await expectServers(editor).toEqual(["lsp"]);

  // The extension host gets no chance to tidy up, and the adapter is busy.
  await editor.debug("blink.asm");
  await board.getByLabel("Speed").selectOption("Full speed");
  await expectServers(editor).toEqual(["dap", "lsp"]);
  const doomed = servers(editor);
  process.kill(doomed[0].parent, "SIGKILL");
  // VS Code starts another host, and that another language server.
  await expect.poll(() => servers(editor).filter(({ pid }) => doomed.some((each) => each.pid === pid))).toEqual([]);
});
