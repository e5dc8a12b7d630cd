// Opens the examples with the VSIX installed, in a throwaway profile: in desktop VS Code, or else in code-server.
import { spawnSync } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { startCodeServer } from "./code-server/server.mjs";
import { createProfile } from "./profile.mjs";
import { inRoot } from "./root.mjs";

const vsix = inRoot("msp430-lab.vsix");
/** A copy, so that trying things out leaves the checkout clean. What has been changed in it stays. */
const examples = inRoot("out/examples");
const FIRST_EXAMPLE = "x09x/blink.asm";

/** Returns whether VS Code's own command succeeded. */
function code(args, stdio = "inherit") {
  if (process.platform !== "win32") return spawnSync("code", args, { stdio }).status === 0;
  // On Windows `code` is a batch file, which only a shell can start.
  return spawnSync(["code", ...args.map((arg) => `"${arg}"`)].join(" "), { stdio, shell: true }).status === 0;
}

function openInDesktop(profile) {
  if (!code([...profile.flags, "--install-extension", vsix])) return false;
  console.log(`Opening ${examples} in VS Code. Open ${FIRST_EXAMPLE} and press F5. Close the window to end.`);
  // Given a file too, --wait would end when that file is closed, and the profile would go from under the window.
  return code([...profile.flags, "--disable-workspace-trust", "--new-window", "--wait", examples]);
}

async function openInBrowser(profile) {
  const { url, password } = await startCodeServer(profile, { vsix });
  const file = `vscode-remote://${new URL(url).host}${pathToFileURL(join(examples, FIRST_EXAMPLE)).pathname}`;
  const query = new URLSearchParams({ folder: examples, payload: JSON.stringify([["openFile", file]]) });
  console.log(`\nAddress:   ${url}/?${query}\nPassword:  ${password}\n`);
  console.log("Open that address and press F5. Ctrl-C here ends the editor.");
}

cpSync(inRoot("examples"), examples, { recursive: true, force: false });
const profile = createProfile();
try {
  if (code(["--version"], "ignore")) process.exitCode = openInDesktop(profile) ? 0 : 1;
  else if (process.platform !== "win32") await openInBrowser(profile);
  else {
    console.error("`code` is not on the PATH. Install VS Code, or install msp430-lab.vsix from its Extensions view.");
    process.exitCode = 1;
  }
} finally {
  // Added last, so that it runs once the server has been ended.
  process.once("exit", profile.remove);
}
