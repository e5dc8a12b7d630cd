// The assembler's limits, each reached in every dialect by the input that costs most.

import { LIMITS } from "../../assembler";
import { TRIAL_LIMITS } from "../../language-server/features/trial";
import { program, type Spelling } from "./spellings";
import { at, filesOf, near, times, type Trial } from "./trial";

export const REFUSALS = {
  lines: /over 200,000 lines/,
  tokens: /over 1,500,000 tokens/,
  passedOver: /over 1,500,000 lines and tokens/,
  instructions: /over 100,000 instructions/,
  values: /over 200,000 symbols and operands/,
  characters: /over 32,000,000 characters/,
  calculations: /too many steps to work out/,
  /** For an input that reaches several of these together. */
  size: /over (200,000 lines|200,000 symbols|100,000 instructions)/,
  linking: /too many steps to link/,
};

/** Eight lines, with a constant, labels, a loop and a call. */
function routine({ equ }: Spelling, n: number): string {
  return `c${n} ${equ} ${n % 99}\nr${n}: push R4\n mov #c${n},R4\nl${n}: dec R4\n jnz l${n}\n call #r${n >> 1}\n pop R4\n ret`;
}

function sizeTrials(s: Spelling): Trial[] {
  return [
    {
      name: "file size: comments",
      sizes: near(LIMITS.fileSize / 8),
      refusal: /larger than the limit of 8 MiB/,
      inputs: (n) =>
        program(
          s,
          times(n, (i) => `;${i.toString(36).padEnd(6)}`),
        ),
    },
    {
      name: "file size: text after the end",
      sizes: near(LIMITS.fileSize / 2),
      refusal: /larger than the limit of 8 MiB/,
      inputs: (n) => program(s, s.word === "DW" ? " END" : " .end", "a\n".repeat(n)),
    },
    {
      name: "line length: digits",
      sizes: near(LIMITS.lineLength),
      refusal: /over 100,000 characters/,
      inputs: (n) =>
        program(
          s,
          times(80, () => ` ${s.word} ${"1".repeat(n)}-1`),
        ),
    },
    {
      name: "files: includes",
      sizes: near(LIMITS.files),
      refusal: /over 4,096 files/,
      inputs: (n) => ({
        ...program(
          s,
          times(n, (i) => s.include(`${i}.inc`)),
        ),
        ...filesOf(n, (i) => [`${i}.inc`, `a${i}: nop`]),
      }),
    },
    {
      name: "sections",
      sizes: near(LIMITS.sections),
      refusal: /over 4096 sections/,
      inputs: (n) =>
        program(
          s,
          times(n, (i) => `${s.section(`.text${i}`)}\na${i}: call #a${i >> 1}`),
        ),
    },
    {
      name: "space: 50,000 times",
      sizes: at(LIMITS.size),
      refusal: /must be 0 to 1048576/,
      inputs: (n) =>
        program(
          s,
          times(50_000, (i) => `a${i}: ${s.space} ${n}`),
        ),
    },
    {
      name: "strings: escapes",
      sizes: near(LIMITS.bytes / 10_000),
      refusal: /over 4,194,304 bytes/,
      inputs: (n) => program(s, s.loop(n, ` ${s.word === "DW" ? "DB" : ".byte"} "${"\\n".repeat(5000)}"`)),
    },
  ];
}

function totalTrials(s: Spelling): Trial[] {
  const hundred = (item: (index: number) => string, between = ","): string => ` ${s.word} ${times(100, item, between)}`;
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
          times(n, () => hundred(() => "main", "|")),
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
            times(n, () => hundred(() => "a")),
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

function depthTrials(s: Spelling): Trial[] {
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

/** Formatting builds a program twice. It refuses the larger of each of these, which the assembler still takes. */
function formattingTrials(s: Spelling): Trial[] {
  const { statements, characters } = TRIAL_LIMITS;
  const sum = ` ${s.word} ${times(100, () => "main", "|")}`;
  const list = ` ${s.word} ${times(100, () => "main", ",")}`;
  return [
    {
      name: "formatting: instructions",
      sizes: near(statements),
      inputs: (n) =>
        program(
          s,
          times(n, (i) => `a${i}: mov #main+${i},&a${n - 1 - i}`),
        ),
    },
    {
      name: "formatting: space",
      sizes: near(statements),
      inputs: (n) =>
        program(
          s,
          times(n, (i) => `a${i}: ${s.space} ${LIMITS.size}`),
        ),
    },
    {
      name: "formatting: a macro that is never called",
      sizes: near(characters / (list.length + 1)),
      inputs: (n) =>
        program(
          s,
          s.macro(
            "m",
            "",
            times(n, () => list),
          ),
        ),
    },
    {
      name: "formatting: a loop that gives all the tokens there may be",
      sizes: near(LIMITS.tokens / 200),
      refusal: REFUSALS.tokens,
      inputs: (n) => program(s, s.loop(n, sum)),
    },
  ];
}

export function sourceTrials(spelling: Spelling): Trial[] {
  return [...sizeTrials(spelling), ...totalTrials(spelling), ...depthTrials(spelling), ...formattingTrials(spelling)];
}
