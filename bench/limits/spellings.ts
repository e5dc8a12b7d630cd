// How each dialect writes what all three have.

import type { DialectName } from "../../assembler";
import { times } from "./trial";

export interface Spelling {
  /** Its extension tells the dialect. */
  readonly main: string;
  /** The lines before the first of the program's own. */
  readonly opening: string;
  readonly word: string;
  readonly space: string;
  readonly equ: string;
  readonly share: string;
  section(name: string): string;
  include(name: string): string;
  define(name: string, text: string): string;
  loop(count: number, body: string): string;
  macro(name: string, parameters: string, body: string): string;
  /** Pastes a parameter's text into the line. */
  pasted(name: string): string;
}

const PREPROCESSED = {
  include: (name: string) => `#include "${name}"`,
  define: (name: string, text: string) => `#define ${name} ${text}`,
};

export const SPELLINGS: Readonly<Record<DialectName, Spelling>> = {
  ti: {
    main: "main.asm",
    opening: ' .cdecls C, "msp430f5529.h"\n .sect ".reset"\n .word main\n .text\nmain: nop',
    word: ".word",
    space: ".space",
    equ: ".equ",
    share: " .global",
    section: (name) => ` .sect "${name}"`,
    include: (name) => ` .include "${name}"`,
    define: (name, text) => ` .asg "${text}", ${name}`,
    loop: (count, body) => ` .loop ${count}\n${body}\n .endloop`,
    macro: (name, parameters, body) => `${name} .macro ${parameters}\n${body}\n .endm`,
    pasted: (name) => `:${name}:`,
  },
  iar: {
    ...PREPROCESSED,
    main: "main.s43",
    opening: '#include "msp430f5529.h"\n RSEG RESET\n DW main\n RSEG CODE\nmain: nop',
    word: "DW",
    space: "DS8",
    equ: "EQU",
    share: " EXTERN",
    section: (name) => ` RSEG ${name}`,
    loop: (count, body) => ` REPT ${count}\n${body}\n ENDR`,
    macro: (name, parameters, body) => `${name} MACRO ${parameters}\n${body}\n ENDM`,
    pasted: () => "\\1",
  },
  gnu: {
    ...PREPROCESSED,
    main: "main.s",
    opening: "#include <msp430f5529.h>\n .section .resetvec\n .word main\n .text\nmain: nop",
    word: ".word",
    space: ".skip",
    equ: "=",
    share: " .global",
    section: (name) => ` .section ${name}`,
    loop: (count, body) => ` .rept ${count}\n${body}\n .endr`,
    macro: (name, parameters, body) => ` .macro ${name} ${parameters}\n${body}\n .endm`,
    pasted: (name) => `\\${name}`,
  },
};

export function program({ main, opening }: Spelling, ...lines: string[]): Record<string, string> {
  return { [main]: `${[opening, ...lines].join("\n")}\n` };
}

/** A line of data that uses a name a hundred times. */
export function hundredOf({ word }: Spelling, name: string, between = ","): string {
  return ` ${word} ${times(100, () => name, between)}`;
}
