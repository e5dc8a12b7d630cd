// Builds the bundles named on the command line, or all of them.
import { bundle, bundleNames } from "./bundles.mjs";
import { keepBytecode } from "./bytecode.mjs";

const names = process.argv.length > 2 ? process.argv.slice(2) : bundleNames;
const results = await Promise.allSettled(names.map(bundle));

for (const { status, reason } of results) {
  if (status === "fulfilled") continue;
  // esbuild has printed its own errors.
  if (!reason.errors) console.error(reason);
  process.exitCode = 1;
}

if (names.includes("cli") && !process.exitCode) {
  for (const { reason } of await Promise.allSettled(names.map(keepBytecode))) {
    if (reason) console.warn(`Some bytecode could not be kept, so the first start is slower. ${reason.message}`);
  }
}
