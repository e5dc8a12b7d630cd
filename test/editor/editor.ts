// A real VS Code to drive as a user would: code-server in Chromium, on a copy of a folder.

import { cpSync, existsSync } from "node:fs";
import { basename, delimiter, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { startCodeServer } from "../../scripts/code-server/server.mjs";
import { createProfile } from "../../scripts/profile.mjs";
import { PATIENCE } from "./patience.mjs";
import { Workbench } from "./workbench";

export const ROOT = resolve(fileURLToPath(new URL("../..", import.meta.url)));
export const FIXTURES = join(ROOT, "test/editor/fixtures");
export const EXAMPLES = join(ROOT, "examples");
const VSIX = join(ROOT, "msp430-lab.vsix");

const SETTINGS = {
  // Without the GPU the terminal's text is in the page, where it can be read.
  "terminal.integrated.gpuAcceleration": "off",
  "terminal.integrated.localEchoEnabled": "off",
  "files.autoSave": "off",
  "editor.cursorBlinking": "solid",
  "workbench.reduceMotion": "on",
};

const BROWSER_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

function findChromium() {
  const folders = process.env.PATH.split(delimiter);
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const path = process.env.CHROMIUM ?? names.flatMap((name) => folders.map((f) => join(f, name))).find(existsSync);
  if (!path) throw new Error("The editor tests need Chromium: put it on the PATH, or name it in CHROMIUM.");
  return path;
}

function launchBrowser() {
  return chromium.launch({ executablePath: findChromium(), args: BROWSER_FLAGS });
}

/** Starts an editor and leaves its page blank. `load` opens the folder in it, and `close` ends everything. */
export async function startEditor(options) {
  const { workspace = FIXTURES, vsix, settings, askForTrust, viewport = { width: 1400, height: 850 }, scale } = options;
  const profile = createProfile({ ...SETTINGS, ...settings });
  const folder = join(profile.folder, basename(workspace));
  let server, browser;
  const close = async () => {
    await Promise.allSettled([browser?.close(), server?.stop()]);
    profile.remove();
  };

  try {
    cpSync(workspace, folder, { recursive: true });
    server = await startCodeServer(profile, { vsix, askForTrust });
    browser = await launchBrowser();
    // Compressing the workbench's code would take longer than sending it.
    const extraHTTPHeaders = { "Accept-Encoding": "identity" };
    const context = await browser.newContext({ viewport, deviceScaleFactor: scale, locale: "en-US", extraHTTPHeaders });
    context.setDefaultTimeout(PATIENCE);
    await context.request.post(`${server.url}/login`, { form: { password: server.password }, maxRedirects: 0 });
    const page = await context.newPage();
    const load = (payload = []) =>
      page.goto(`${server.url}/?${new URLSearchParams({ folder, payload: JSON.stringify(payload) })}`);
    return Object.assign(new Workbench(page), { folder, url: server.url, log: server.log, load, close });
  } catch (error) {
    await close();
    throw error;
  }
}

/** An editor with the VSIX installed and the folder open. */
export async function openEditor(options = {}) {
  const editor = await startEditor({ vsix: VSIX, ...options });
  try {
    await editor.load();
    await editor.page.locator(".explorer-folders-view .monaco-list-row").first().waitFor();
    return editor;
  } catch (error) {
    await editor.close();
    throw error;
  }
}
