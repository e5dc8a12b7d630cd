// The limits on nesting and repeating.

import { LIMITS } from "../../../assembler";
import { program, type Spelling } from "../spellings";
import { at, filesOf, times, type Trial } from "../trial";

export function depthTrials(s: Spelling): Trial[] {
  /** The statement stands in as many macro calls as there may be. */
  const inMacros = (depth: number, statement: string): string =>
    `${times(depth, (i) => s.macro(`m${i}`, "", i > 0 ? ` m${i - 1}` : statement))}\n m${depth - 1}`;
  return [
    {
      name: "include depth",
      sizes: at(LIMITS.includeDepth),
      refusal: /includes are nested over 64 deep/,
      inputs: (n) => ({
        ...program(s, s.include("1.inc")),
        ...filesOf(n, (i) => [`${i + 1}.inc`, s.loop(i + 1 < n ? 1 : 0, s.include(`${i + 2}.inc`))]),
      }),
    },
    {
      name: "macro depth: 60,000 instructions at the bottom",
      sizes: at(LIMITS.macroDepth - 1),
      refusal: /nested over 200 deep/,
      inputs: (n) => program(s, inMacros(n, s.loop(60_000, " mov #0x12345,main"))),
    },
    {
      name: "loop count",
      sizes: at(LIMITS.repetitions),
      refusal: /0 to 100000 times/,
      inputs: (n) => program(s, s.loop(n, "; nothing")),
    },
    {
      name: "expression depth: in substitutions, in macros",
      sizes: at(LIMITS.expressionDepth),
      refusal: /nested over 500 deep/,
      inputs: (n) =>
        program(
          s,
          times(199, (i) => s.define(`d${i}`, `d${i + 1}`)),
          s.define("d199", `${"(".repeat(n)}1${")".repeat(n)}`),
          inMacros(LIMITS.macroDepth, ` ${s.word} d0`),
        ),
    },
  ];
}
