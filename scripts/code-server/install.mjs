// Installs code-server, a real VS Code in the browser, from npm packages alone: no install script downloads anything.
import { execSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
} from "node:fs";
import { createRequire } from "node:module";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const here = dirname(fileURLToPath(import.meta.url));
const MANIFESTS = ["package.json", "package-lock.json"];

/** It takes 300 MB, so every checkout shares one. Its native modules fit only the Node that built them. */
function cacheFolder() {
  const hash = createHash("sha256").update(readFileSync(join(here, "package-lock.json")));
  const cache = process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache");
  return join(cache, "msp430-lab", `code-server-${hash.digest("hex").slice(0, 8)}-${process.versions.modules}`);
}

function npm(cwd, command) {
  // Where Node came with its headers, node-gyp need not fetch them.
  const prefix = dirname(dirname(process.execPath));
  const headers = existsSync(join(prefix, "include/node/node.h")) ? { npm_config_nodedir: prefix } : {};
  execSync(`npm ${command}`, { cwd, stdio: ["ignore", 2, 2], env: { ...headers, ...process.env, JOBS: "max" } });
}

async function installInto(folder) {
  const quietly = "--ignore-scripts --no-audit --no-fund --loglevel=error";
  for (const name of MANIFESTS) copyFileSync(join(here, name), join(folder, name));
  npm(folder, `ci ${quietly}`);

  const vscode = join(folder, "node_modules/code-server/lib/vscode");
  npm(vscode, `install --omit=dev ${quietly}`);
  rmSync(join(vscode, "node_modules.asar"), { force: true });
  symlinkSync("node_modules", join(vscode, "node_modules.asar"));

  // VS Code's own ripgrep package would download its binary. The newer one beside it has it inside.
  const ripgrep = createRequire(join(folder, "package.json")).resolve("@vscode/ripgrep");
  const { rgPath } = await import(pathToFileURL(ripgrep).href);
  mkdirSync(join(vscode, "node_modules/@vscode/ripgrep/bin"), { recursive: true });
  copyFileSync(rgPath, join(vscode, "node_modules/@vscode/ripgrep/bin/rg"));

  npm(vscode, "rebuild @vscode/spdlog native-watchdog --loglevel=error");
  // The terminal's module. Its own postinstall script fails under `npm rebuild`.
  npm(join(vscode, "node_modules/node-pty"), 'exec -c "node-gyp rebuild --loglevel=error"');
}

/** Returns the path of code-server's entry script. An install that is cut short leaves nothing that looks finished. */
export async function installCodeServer() {
  const folder = cacheFolder();
  if (!existsSync(folder)) {
    console.error(`Installing code-server into ${folder}. This takes a few minutes, once.`);
    mkdirSync(dirname(folder), { recursive: true });
    const draft = mkdtempSync(`${folder}-draft-`);
    try {
      await installInto(draft);
      if (!existsSync(folder)) renameSync(draft, folder);
    } finally {
      rmSync(draft, { recursive: true, force: true });
    }
  }
  return join(folder, "node_modules/code-server/out/node/entry.js");
}
