// Runs the benchmarks as a bundle, so that they time the assembler in the form in which it ships.
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { inRoot } from "./root.mjs";

const outfile = inRoot("out/bench.js");

await build({ entryPoints: [inRoot("bench/index.ts")], outfile, bundle: true, platform: "node" });
await import(pathToFileURL(outfile).href);
