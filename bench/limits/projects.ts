// Linker command files, project files and crowded folders.

import { LIMITS } from "../../assembler";
import { REFUSALS } from "./refusals";
import { program, SPELLINGS } from "./spellings";
import { at, filesOf, type Inputs, near, times, type Trial } from "./trial";

const { ti, iar, gnu } = SPELLINGS;
const MIB = 1024 * 1024;
const CCS = '<option value="DEVICE_CONFIGURATION_ID=MSP430F5529"/>';

function linked(commands: string, ...lines: string[]): Inputs {
  return { ...program(ti, ...lines), "lnk_msp430f5529.cmd": commands };
}

const sections = (count: number): string => times(count, (i) => `${ti.section(`.own${i}`)}\n .word ${i}`);

/** Each needs the next, and offers a hundred names. */
function library(index: number, count: number): string {
  const names = times(100, (j) => `f${index}_${j}`, ",");
  const next = `f${(index + 1) % count}_0`;
  return ` .def ${names}\n .ref ${next}\n${names.replaceAll(",", "\n")} call #${next}\n`;
}

export const PROJECT_TRIALS: readonly Trial[] = [
  {
    name: "linker file: rules for other sections",
    sizes: at(LIMITS.sections),
    refusal: /lists over 4096 sections/,
    inputs: (n) => linked(`SECTIONS {\n${times(n, (i) => `.out${i} > FLASH`)}\n}`, sections(4000)),
  },
  {
    name: "linker file: wildcards",
    sizes: [Math.floor(LIMITS.linkSteps / 4000 / 9), Math.ceil(LIMITS.linkSteps / 4000 / 7)],
    refusal: REFUSALS.linking,
    inputs: (n) => linked(`SECTIONS { .a { *(${times(n, (i) => `*o*n*${i}x`)}) } > FLASH }`, sections(4000)),
  },
  {
    name: "linker file: regions that are full",
    sizes: near(LIMITS.linkSteps / 1000 / 4),
    refusal: REFUSALS.linking,
    inputs: (n) =>
      linked(
        `MEMORY { A: o=0x4400 l=1 }\nSECTIONS { .text >> ${"A|\n".repeat(n)} FLASH }`,
        times(1000, (i) => `${ti.section(`.text:${i}`)}\n .word ${i}`),
      ),
  },
  {
    name: "linker file: assignments",
    sizes: near(LIMITS.values),
    refusal: REFUSALS.values,
    inputs: (n) =>
      linked(
        times(n, (i) => `a${i} = main+${i};`),
        " .def main",
      ),
  },
  {
    name: "linker file: others that it names",
    sizes: at(LIMITS.includeDepth),
    refusal: /nested over 64 deep/,
    inputs: (n) => ({ ...linked("1.cmd"), ...filesOf(n, (i) => [`${i + 1}.cmd`, i + 1 < n ? `${i + 2}.cmd` : ""]) }),
  },
  {
    name: "CCS project: sources",
    sizes: near(LIMITS.values / 102),
    refusal: REFUSALS.size,
    inputs: (n) => ({
      ...program(ti),
      ".cproject": CCS,
      ...filesOf(n, (i) => [`${i % 100}/${i}.asm`, library(i, n)]),
    }),
  },
  {
    name: "CCS project: exclusions",
    sizes: near((4 * MIB) / 8),
    inputs: (n) => ({
      ...program(ti),
      ".cproject": `${CCS}<entry excluding="${times(n, (i) => `x${i}`.padEnd(7, "x"), "|")}"/>`,
      ...filesOf(1900, (i) => [`${i}.asm`, " nop"]),
    }),
  },
  {
    name: "IAR project: files",
    sizes: near((4 * MIB) / 32),
    inputs: (n) => ({
      ...program(iar),
      "a.ewp": `<name>OGChipSelectMenu</name><state>MSP430F5529</state>${times(n, (i) => `<file><name>${i}.s43</name>`)}`,
      ...filesOf(1900, (i) => [`${i}.s43`, " nop"]),
    }),
  },
  {
    name: "makefile: include folders",
    sizes: near(LIMITS.searches / 201),
    refusal: /over 100,000 searches/,
    inputs: (n) => ({
      ...program(
        gnu,
        times(n, (i) => gnu.include(`${i}.h`)),
      ),
      Makefile: `main.s: ${times(200, (i) => `-I${i}`, " ")}`,
      ...filesOf(200, (i) => [`${i}/a.h`, ""]),
    }),
  },
  {
    name: "folder: libraries that each need the next",
    sizes: near(1900),
    inputs: (n) => ({ ...program(ti, " .ref f0_0", " call #f0_0"), ...filesOf(n, (i) => [`${i}.asm`, library(i, n)]) }),
  },
  {
    name: "folder: programs that include one large file",
    sizes: near(2000),
    inputs: (n) => ({
      "big.inc": times(100_000, (i) => `NAME${i} .equ ${i}`),
      ...filesOf(n, (i) => [`${i}.asm`, `${ti.opening}\n .ref a\n call #a\n${ti.include("big.inc")}`]),
    }),
  },
  {
    name: "folder: large neighbours",
    sizes: [4, 8],
    inputs: (n) => ({
      ...program(gnu, " call #missing"),
      ...filesOf(n, (i) => [
        `${i}.s`,
        times(6000, (j) => ` .word ${times(100, (k) => `N${i}${(j * 100 + k).toString(36)}`, ",")}`),
      ]),
    }),
  },
  {
    name: "folder: names of includes that are full of dots",
    sizes: near(4000),
    inputs: (n) => ({
      ...program(gnu, " call #missing"),
      "a.s": times(n, (i) => ` .include ${i}${".a".repeat(490)}!`),
    }),
  },
];
