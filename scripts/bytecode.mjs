// Puts the command and its servers through an ordinary start, so that each keeps the bytecode for one: see cli/bytecode.ts.
import { converse, debugging, editing } from "./converse.mjs";
import { inRoot } from "./root.mjs";

const EXAMPLES = ["x09x", "g2553", "fr2355"].map((folder) => inRoot(`examples/${folder}/blink.asm`));

const REHEARSALS = {
  cli: (path) => ({ words: ["run", path, "--for", "2s", "--json"], lastWords: '"stop":"time"' }),
  "debug-adapter": debugging,
  "language-server": editing,
};

/** Each run starts from the bytecode of the one before, and adds to it. */
export async function keepBytecode(name) {
  if (!REHEARSALS[name]) return;
  const env = { ...process.env, MSP430_LAB_KEEP_BYTECODE: "1" };
  for (const example of EXAMPLES) await converse(inRoot("dist/cli.js"), REHEARSALS[name](example), env);
}
