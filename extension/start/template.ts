// The files of a new project: a program that blinks the board's first LED, written from the device's own data.

import type { DialectName } from "../../assembler";
import type { Device } from "../../chip";
import { DIALECTS } from "../dialects";

export interface ProjectFile {
  readonly path: string;
  readonly text: string;
}

/** A comment on a line of its own, or a statement. */
type Line = string | readonly [label: string, operation: string, operands?: string, comment?: string];

interface Syntax {
  readonly stackTop: string;
  header(file: string): Line[];
  constant(name: string, value: string, comment: string): Line;
  variable(name: string, comment: string): Line[];
  readonly code: Line[];
  vectors(timerVector: string): Line[];
}

const SYNTAX: Readonly<Record<DialectName, Syntax>> = {
  ti: {
    stackTop: "__STACK_END",
    header: (file) => [
      ["", ".cdecls", `C, LIST, "${file}"`, "The names of the registers and their bits"],
      ["", ".def", "RESET"],
      ["", ".global", "__STACK_END"],
      ["", ".sect", ".stack"],
    ],
    constant: (name, value, comment) => [name, ".set", value, comment],
    variable: (name, comment) => [["", ".bss", `${name}, 2`, comment]],
    code: [
      ["", ".text"],
      ["", ".retain"],
      ["", ".retainrefs"],
    ],
    vectors: (timerVector) => [
      ["", ".sect", `${timerVector}_VECTOR`],
      ["", ".short", "on_timer"],
      ["", ".sect", '".reset"'],
      ["", ".short", "RESET"],
    ],
  },
  iar: {
    stackTop: "SFE(CSTACK)",
    header: (file) => [`#include "${file}"`, "", ["", "RSEG", "CSTACK"]],
    constant: (name, value, comment) => [name, "EQU", value, comment],
    variable: (name, comment) => [
      ["", "RSEG", "DATA16_N"],
      [`${name}:`, "DS16", "1", comment],
    ],
    code: [["", "RSEG", "CODE"]],
    vectors: (timerVector) => [
      ["", "COMMON", "INTVEC"],
      ["", "ORG", `${timerVector}_VECTOR`],
      ["", "DW", "on_timer"],
      ["", "ORG", "RESET_VECTOR"],
      ["", "DW", "RESET"],
      ["", "END"],
    ],
  },
  gnu: {
    stackTop: "__stack",
    header: (file) => [`#include <${file}>`],
    constant: (name, value, comment) => ["", ".equ", `${name}, ${value}`, comment],
    variable: (name, comment) => [
      ["", ".section", ".bss"],
      [`${name}:`, ".skip", "2", comment],
    ],
    code: [["", ".text"]],
    vectors: (timerVector) => [
      ["", ".section", `__interrupt_vector_${timerVector.toLowerCase()}, "ax"`],
      ["", ".word", "on_timer"],
      ["", ".section", '.resetvec, "ax"'],
      ["", ".word", "RESET"],
    ],
  },
};

/** ACLK after a reset, by family guide, where it is not the watch crystal's frequency. */
const ACLK_HERTZ: Readonly<Record<string, number>> = { SLAU321: 2500 };

function layOut(line: Line): string {
  if (typeof line === "string") return line;
  const [label, operation, operands = "", comment] = line;
  const code = `${label.padEnd(11)} ${operation.padEnd(7)} ${operands}`;
  return comment ? `${code.padEnd(51)} ; ${comment}` : code.trimEnd();
}

/** The first timer that has a handler for channel 0 alone. */
function firstTimer(device: Device): { prefix: string; letter: string; vector: string } {
  for (const { interrupts = [] } of device.modules) {
    for (const { flag, vector } of interrupts) {
      const match = /^(T([AB])\d?)CCTL0$/.exec(flag.register);
      if (match) return { prefix: match[1], letter: match[2], vector };
    }
  }
  throw new Error(`${device.name} has no timer.`);
}

function program(device: Device, syntax: Syntax): Line[] {
  const [{ label, pin }] = device.board.leds;
  const [port, bit] = pin.split(".");
  const { prefix, letter, vector } = firstTimer(device);
  const hertz = ACLK_HERTZ[device.guide] ?? 32768;
  const registers = device.modules.flatMap((module) => module.registers);
  const locksPins = registers.some(({ reset, masks }) => "LOCKLPM5" in masks && reset & masks.LOCKLPM5);
  return [
    `; Blinks ${label} once a second on the ${device.name.toUpperCase()}, and sleeps in between.`,
    ";",
    "; Press F5 to run it. Click left of a line number to stop there, and hover over any name to read what it is.",
    "",
    ...syntax.header(`${device.name}.h`),
    "",
    syntax.constant("LED", `BIT${bit}`, `${label} is on ${pin}`),
    syntax.constant("HALF_SECOND", `${hertz} / 2`, `ACLK runs at ${hertz} Hz after a reset`),
    "",
    ...syntax.variable("toggles", "How often the LED has changed"),
    "",
    ...syntax.code,
    "",
    ["RESET:", "mov.w", `#${syntax.stackTop}, SP`, "Calls and interrupts need a stack"],
    ["", "mov.w", "#WDTPW|WDTHOLD, &WDTCTL", "Stop the watchdog before it resets the chip"],
    ["", "clr.w", "&toggles"],
    "",
    ["", "bic.b", `#LED, &${port}OUT`, "The LED starts dark"],
    ["", "bis.b", `#LED, &${port}DIR`, "Its pin is an output"],
    ...(locksPins ? [["", "bic.w", "#LOCKLPM5, &PM5CTL0", "The pins float until they are unlocked"] as const] : []),
    "",
    ["", "mov.w", `#HALF_SECOND-1, &${prefix}CCR0`, "The timer counts from 0 to here"],
    ["", "mov.w", `#CCIE, &${prefix}CCTL0`, "and interrupts each time it arrives"],
    ["", "mov.w", `#T${letter}SSEL_1|MC_1|T${letter}CLR, &${prefix}CTL`, "Count ACLK, upwards"],
    "",
    ["sleep:", "nop"],
    ["", "bis.w", "#LPM3|GIE, SR", "Stop the CPU, and let interrupts wake it"],
    ["", "nop"],
    ["", "jmp", "sleep"],
    "",
    "; Runs twice a second. RETI restores SR, so the CPU goes back to sleep.",
    ["on_timer:", "xor.b", `#LED, &${port}OUT`],
    ["", "inc.w", "&toggles"],
    ["", "reti"],
    "",
    "; The vectors tell the CPU where to go at an interrupt and after a reset.",
    ...syntax.vectors(vector),
  ];
}

/** The program comes first. It names its device by the header that it includes, so it needs no settings. */
export function projectFiles(device: Device, dialect: DialectName): ProjectFile[] {
  const main = `main${DIALECTS[dialect].extension}`;
  const json = (value: object): string => `${JSON.stringify(value, undefined, 2)}\n`;
  const launch = { type: "msp430", request: "launch", name: "Debug the open file", program: "${file}" };
  const group = { kind: "build", isDefault: true };
  const task = {
    type: "msp430",
    label: `Build ${main}`,
    program: main,
    output: "main.hex",
    group,
    problemMatcher: "$msp430",
  };
  return [
    { path: main, text: `${program(device, SYNTAX[dialect]).map(layOut).join("\n")}\n` },
    { path: ".vscode/launch.json", text: json({ version: "0.2.0", configurations: [launch] }) },
    { path: ".vscode/tasks.json", text: json({ version: "2.0.0", tasks: [task] }) },
  ];
}
