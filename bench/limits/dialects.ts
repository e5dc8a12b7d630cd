// The costliest uses of what only one dialect has.

import { type DialectName, LIMITS } from "../../assembler";
import { REFUSALS } from "./refusals";
import { program, SPELLINGS } from "./spellings";
import { at, filesOf, near, times, type Trial } from "./trial";

const { ti, iar, gnu } = SPELLINGS;

const header = (text: string): Record<string, string> => ({ ...program(ti, ' .cdecls C, "a.h"'), "a.h": text });

const TI: Trial[] = [
  {
    name: "local labels",
    sizes: near(LIMITS.lines / 2),
    refusal: REFUSALS.size,
    inputs: (n) =>
      program(
        ti,
        times(n, () => "$1 jnz $1\n .newblock"),
      ),
  },
  {
    name: "text functions within each other",
    sizes: at(LIMITS.macroDepth),
    refusal: /nested over 200 deep/,
    inputs: (n) =>
      program(
        ti,
        times(10, () => ` .word ${"$symlen(".repeat(n)}1${")".repeat(n)}`),
      ),
  },
  {
    name: "parts of a long text",
    sizes: near(LIMITS.tokens / 80_000 - 1),
    refusal: REFUSALS.tokens,
    inputs: (n) => program(ti, ti.define("s", "1+".repeat(40_000)), ti.loop(n, " .word :s(1):")),
  },
  {
    name: "structures",
    sizes: near(LIMITS.lines / 4),
    refusal: REFUSALS.size,
    inputs: (n) =>
      program(
        ti,
        times(n, (i) => `s${i} .struct\na .word\n .endstruct\n .word s${i}.a`),
      ),
  },
  {
    name: "C: one declaration of many names",
    sizes: near(LIMITS.values / 100),
    refusal: REFUSALS.values,
    inputs: (n) => header(`extern int ${times(n, (i) => times(100, (j) => `a${(i * 100 + j).toString(36)},`, ""))} z;`),
  },
  {
    name: "C: declarations that cannot be read",
    sizes: near(LIMITS.lines / 100),
    refusal: REFUSALS.lines,
    inputs: (n) => header(times(n, () => "enum{a=b};".repeat(100))),
  },
  {
    name: "C: members without names",
    sizes: near(LIMITS.tokens / 10_003 - 3),
    refusal: REFUSALS.tokens,
    inputs: (n) => header(`struct a{${times(10_000, (i) => `int m${i};`, "")}};\nstruct b{${"struct a;".repeat(n)}};`),
  },
];

const IAR: Trial[] = [
  {
    name: "a long file that ends at once, included again and again",
    sizes: near(LIMITS.lines / 3),
    refusal: REFUSALS.lines,
    inputs: (n) => ({ ...program(iar, iar.loop(n, iar.include("a.inc"))), "a.inc": ` END${"\n".repeat(100_000)}` }),
  },
  {
    name: "files of 8 MiB",
    sizes: at(LIMITS.buildSize / LIMITS.fileSize),
    refusal: /over 16 MiB in all/,
    inputs: (n) => ({
      ...program(
        iar,
        times(n, (i) => iar.include(`${i}.inc`)),
      ),
      ...filesOf(n, (i) => [`${i}.inc`, times(8300, (line) => `;${line}`.padEnd(999, "x"))]),
    }),
  },
  {
    name: "origins that overlap",
    // One more error says that the chip has no memory there.
    sizes: at(LIMITS.diagnostics - 1),
    refusal: /gave up after 1000 errors/,
    inputs: (n) =>
      program(
        iar,
        " ORG 0x10000",
        times(100_000, () => " DB 1"),
        " ORG 0x10000",
        " DB 1\n DS 1\n".repeat(n),
      ),
  },
  {
    name: "going back to the last origin",
    sizes: near(LIMITS.lines - 4000),
    refusal: REFUSALS.lines,
    inputs: (n) =>
      program(
        iar,
        " ORG 0x10000",
        times(4000, (i) => iar.section(`S${i}`)),
        times(n, () => " ASEG"),
      ),
  },
  {
    name: "origins that each wait for the next",
    sizes: near(LIMITS.sections),
    refusal: /over 4096 sections/,
    inputs: (n) =>
      program(
        iar,
        " ORG 0x8000",
        times(n, (i) => ` ORG a${i + 1}+4\na${i}: DW 1`),
        ` ORG 0x9000\na${n}:`,
      ),
  },
];

const GNU: Trial[] = [
  {
    name: "numeric labels",
    sizes: near(LIMITS.values / 2),
    refusal: REFUSALS.size,
    inputs: (n) =>
      program(
        gnu,
        times(n, () => "1: jnz 1f"),
        "1:",
      ),
  },
  {
    name: "statements that share a line",
    sizes: near(LIMITS.instructions / 5000),
    refusal: REFUSALS.size,
    inputs: (n) =>
      program(
        gnu,
        gnu.define("A", "nop"),
        times(n, () => times(5000, () => "A", "{")),
      ),
  },
  {
    name: "a line that is continued",
    sizes: near(LIMITS.values / 100),
    refusal: REFUSALS.values,
    inputs: (n) => program(gnu, ` .byte ${times(n, () => `${"1,".repeat(100)}\\`)}\n1`),
  },
  {
    name: "arguments by name",
    sizes: near(LIMITS.tokens / 50_000 - 0.4),
    refusal: REFUSALS.tokens,
    inputs: (n) =>
      program(
        gnu,
        gnu.macro(
          "m",
          times(10_000, (i) => `p${i}`, ","),
          "",
        ),
        times(n, () => ` m ${times(10_000, (i) => `p${i}=1`, ",")}`),
      ),
  },
  {
    name: "a macro of many parameters that is never called",
    sizes: near(LIMITS.passedOver / 20_000),
    refusal: REFUSALS.passedOver,
    inputs(n) {
      const names = times(10_000, (i) => `p${i.toString(36)}`, ",");
      return program(
        gnu,
        gnu.macro(
          "m",
          names,
          times(n, () => ` .word ${names}`),
        ),
      );
    },
  },
  {
    name: "names within 199 loops over values",
    sizes: near(LIMITS.tokens / 200 - 100),
    refusal: REFUSALS.tokens,
    inputs: (n) =>
      program(
        gnu,
        times(199, (i) => ` .irp p${i},1`),
        gnu.loop(n, ` .word ${times(100, () => "main", "|")}`),
        times(199, () => " .endr"),
      ),
  },
];

export const DIALECT_TRIALS: Readonly<Record<DialectName, readonly Trial[]>> = { ti: TI, iar: IAR, gnu: GNU };
