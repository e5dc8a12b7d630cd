// Installs the dependencies when they differ from the lock file, so that each script works on a fresh clone.
import { execSync } from "node:child_process";
import { existsSync, lstatSync, readFileSync } from "node:fs";
import { inRoot, root } from "./root.mjs";

function packagesIn(lockFile) {
  const path = inRoot(lockFile);
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")).packages : {};
}

const installed = packagesIn("node_modules/.package-lock.json");
const outdated = Object.entries(packagesIn("package-lock.json")).some(
  ([path, { version, optional }]) => path !== "" && !optional && installed[path]?.version !== version,
);
// A linked node_modules is another checkout's, and `npm ci` would empty it.
const linked = lstatSync(inRoot("node_modules"), { throwIfNoEntry: false })?.isSymbolicLink();

if (outdated && !linked) {
  // The last three flags undo what an enclosing `npm install --global` or `npm pack --dry-run` passes down.
  execSync("npm ci --ignore-scripts --no-audit --no-fund --include=dev --no-global --no-dry-run", {
    cwd: root,
    stdio: ["ignore", process.stderr, process.stderr],
  });
}
