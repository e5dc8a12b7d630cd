// How each dialect writes the parts of a program that are not instructions.

import type { DialectName } from "../../assembler";

/** A comment on a line of its own, or a statement. */
export type Line = string | readonly [label: string, operation: string, operands?: string, comment?: string];

export interface Syntax {
  readonly stackTop: string;
  header(file: string): Line[];
  constant(name: string, value: string, comment: string): Line;
  variable(name: string, comment: string): Line[];
  readonly code: Line[];
  vectors(timerVector: string): Line[];
}

export const SYNTAX: Readonly<Record<DialectName, Syntax>> = {
  ti: {
    stackTop: "__STACK_END",
    header: (file) => [
      ["", ".cdecls", `C, LIST, "${file}"`, "The names of the registers and their bits"],
      ["", ".def", "RESET", "The linker needs the entry point"],
      ["", ".global", "__STACK_END", "and gives the top of the stack"],
      ["", ".sect", ".stack"],
    ],
    constant: (name, value, comment) => [name, ".set", value, comment],
    variable: (name, comment) => [["", ".bss", `${name}, 2`, comment]],
    code: [
      ["", ".text"],
      ["", ".retain", "", "The linker must keep this code"],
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
    header: (file) => [`#include "${file}"`, "", ["", "RSEG", "CSTACK", "The linker places the stack"]],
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

export function layOut(line: Line): string {
  if (typeof line === "string") return line;
  const [label, operation, operands = "", comment] = line;
  const code = `${label.padEnd(11)} ${operation.padEnd(7)} ${operands}`;
  return comment ? `${code.padEnd(51)} ; ${comment}` : code.trimEnd();
}
