// The limits on what a whole build keeps and works out.

import { LIMITS } from "../../../assembler";
import { REFUSALS } from "../refusals";
import { hundredOf, program, type Spelling } from "../spellings";
import { at, near, times, type Trial } from "../trial";

/** Eight lines, with a constant, labels, a loop and a call. */
function routine({ equ }: Spelling, n: number): string {
  return `c${n} ${equ} ${n % 99}\nr${n}: push R4\n mov #c${n},R4\nl${n}: dec R4\n jnz l${n}\n call #r${n >> 1}\n pop R4\n ret`;
}

export function totalTrials(s: Spelling): Trial[] {
  return [
    {
      name: "instructions: routines",
      sizes: near(LIMITS.instructions / 7),
      refusal: REFUSALS.instructions,
      inputs: (n) =>
        program(
          s,
          times(n, (i) => routine(s, i)),
        ),
    },
    {
      name: "values: labels used before they are defined",
      sizes: near(LIMITS.values / 3),
      refusal: REFUSALS.values,
      inputs: (n) =>
        program(
          s,
          times(n, (i) => `a${i}: mov a${i + 1},&a${n - i}`),
          `a${n}:`,
        ),
    },
    {
      name: "values: names that are never defined",
      sizes: near(LIMITS.values / 200),
      refusal: REFUSALS.values,
      inputs: (n) =>
        program(
          s,
          times(n, (i) => `${s.share} ${times(200, (j) => `_${i}_${j}`, ",")}`),
        ),
    },
    {
      name: "instructions",
      sizes: near(LIMITS.instructions),
      refusal: REFUSALS.size,
      inputs: (n) =>
        program(
          s,
          times(n, (i) => ` mov #main+${i},&main`),
        ),
    },
    {
      name: "lines: macro calls",
      sizes: near(LIMITS.lines / 2),
      refusal: REFUSALS.size,
      inputs: (n) =>
        program(
          s,
          s.macro("m", "a", ` push #${s.pasted("a")}`),
          times(n, (i) => ` m ${i % 999}`),
        ),
    },
    {
      name: "lines: substitutions",
      sizes: near(LIMITS.lines / 2),
      refusal: REFUSALS.size,
      inputs: (n) =>
        program(
          s,
          times(n, (i) => `${s.define(`d${i}`, "main+2")}\n push #d${i}`),
        ),
    },
    {
      name: "tokens: long sums",
      sizes: near(LIMITS.tokens / 200),
      refusal: REFUSALS.tokens,
      inputs: (n) =>
        program(
          s,
          times(n, () => hundredOf(s, "main", "|")),
        ),
    },
    {
      name: "passed over: a macro of comments",
      sizes: near(LIMITS.passedOver / 1000 - 1),
      refusal: REFUSALS.passedOver,
      inputs: (n) =>
        program(
          s,
          s.macro(
            "m",
            "",
            times(1000, () => ";"),
          ),
          s.loop(n, " m"),
        ),
    },
    {
      name: "passed over: a macro that is never called",
      sizes: near(LIMITS.passedOver / 201),
      refusal: REFUSALS.passedOver,
      inputs: (n) =>
        program(
          s,
          "a:",
          s.macro(
            "m",
            "",
            times(n, () => hundredOf(s, "a")),
          ),
        ),
    },
    {
      name: "tokens: empty text pasted in",
      sizes: near(LIMITS.tokens / 10_000),
      refusal: REFUSALS.tokens,
      inputs: (n) => program(s, s.macro("m", "a", ` ${s.pasted("a").repeat(10_000)}`), s.loop(n, " m")),
    },
    {
      name: "characters: long lines with text pasted in",
      sizes: near(LIMITS.characters / 100_000 - 1),
      refusal: REFUSALS.characters,
      inputs: (n) => program(s, s.macro("m", "a", ` push ${s.pasted("a")}${" ".repeat(50_000)}`), s.loop(n, " m R4")),
    },
    {
      name: "calculations: a chain of symbols that waits",
      sizes: near(LIMITS.calculations / 404),
      refusal: REFUSALS.calculations,
      inputs: (n) =>
        program(
          s,
          times(400, (i) => `s${i} ${s.equ} s${i + 1}`),
          times(n, (i) => `a${i}: ${s.word} s0`),
          "s400:",
        ),
    },
    {
      name: "linking: addresses that never settle",
      sizes: near(LIMITS.linkSteps / 12 / 4 / 8),
      refusal: REFUSALS.linking,
      inputs: (n) =>
        program(
          s,
          `a: ${s.space} b-a+2`,
          "b:",
          times(n, () => " mov a+2,b+2"),
        ),
    },
    {
      name: "errors: near the names of 50,000 macros",
      sizes: at(LIMITS.diagnostics),
      refusal: /gave up after 1000 errors/,
      inputs: (n) =>
        program(
          s,
          times(50_000, (i) => s.macro(`macro${i}`, "", "")),
          times(n, (i) => ` marco${i} 1`),
        ),
    },
  ];
}
