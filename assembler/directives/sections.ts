// Directives that choose where the next statements go.

import { hex, vectorSection } from "../../chip";
import type { Action } from "../dialects/dialect";
import type { Fragment } from "../reader/fragment";
import type { Line } from "../reader/line";
import { defineLabel } from "../reader/read";
import { ABSOLUTE } from "../reader/sections";
import type { Unit } from "../reader/unit";
import { Mistake } from "../reporter";
import { literal } from "../syntax/expression";
import { unquote } from "../syntax/literals";
import { C_OPERATORS } from "../syntax/operators";
import { extentOf, textOf, type Token } from "../syntax/token";
import { unexpected } from "../syntax/unexpected";
import { padTo } from "./space";

/** A name in quotes or without, or the device header's name for a vector. */
export function sectionName(unit: Unit, tokens: readonly Token[]): string {
  const [first] = tokens;
  if (first.kind === "string") return unquote(first.text);
  if (first.kind !== "name") throw unexpected(first, "a section's name");
  if (first.text.endsWith("_VECTOR")) {
    unit.symbols.use(first);
    const vector = first.symbol?.header?.vector;
    if (vector) return vectorSection(vector);
  }
  const end = tokens.findIndex(({ spaced }, index) => spaced && index > 0);
  return textOf(end < 0 ? tokens : tokens.slice(0, end));
}

function enter(unit: Unit, line: Line, fragment: Fragment): void {
  unit.sections.enter(fragment);
  if (unit.dialect.localLabels === "marked") unit.frame.newBlock();
  if (line.label) defineLabel(unit, line, line.label);
}

function entering(choose: (unit: Unit, line: Line) => Fragment): Action {
  return { group: "section", ownsLabel: true, run: (unit, line) => enter(unit, line, choose(unit, line)) };
}

export function standardSection(name: string): Action {
  return entering((unit, line) => {
    // A number after it is GNU's subsection.
    if (line.rest.length > 0 && line.rest[0].kind !== "number") {
      unit.warn("ignored-text", `${line.operation?.text} takes no operand, so this is ignored`, extentOf(line.rest));
    }
    return unit.sections.named(name, line.at);
  });
}

export const namedSection = entering((unit) => {
  const tokens = unit.tokensOf(0);
  return unit.sections.named(sectionName(unit, tokens), extentOf(tokens));
});

export const pushSection: Action = {
  ...namedSection,
  run(unit, line) {
    unit.sections.stack.push(unit.sections.current);
    namedSection.run(unit, line);
  },
};

function returning(find: (unit: Unit) => Fragment | undefined): Action {
  return entering((unit, line) => {
    const fragment = find(unit);
    if (!fragment) throw new Mistake("unmatched-directive", "there is no section to go back to", line.at);
    return fragment;
  });
}

export const popSection = returning(({ sections }) => sections.stack.pop());
export const previousSection = returning(({ sections }) => sections.previous);

/** IAR's `RSEG name:type:flags(alignment)`. */
export const segment = entering((unit, line) => {
  const tokens = unit.tokensOf(0);
  if (tokens[0].kind !== "name") throw unexpected(tokens[0], "a segment's name");
  const fragment = unit.sections.named(tokens[0].text, tokens[0]);
  const open = tokens.findIndex(({ text }) => text === "(");
  if (open >= 0) {
    const power = unit.known(unit.expression(tokens.slice(open)), tokens);
    if (power < 0 || power > 16) throw new Mistake("out-of-range", "the alignment must be 0 to 16", extentOf(tokens));
    unit.sections.mark(line, fragment, 2 ** power);
  }
  return fragment;
});

function absolute(unit: Unit, line: Line, address: number, name = ABSOLUTE): Fragment {
  if (address < 0 || address >= 2 ** unit.device.cpu.bits) {
    const message = `${address < 0 ? address : hex(address)} is outside the address space of this CPU`;
    throw new Mistake("out-of-range", message, extentOf(line.rest));
  }
  return unit.sections.create(name, line.at, address);
}

/** IAR's `ASEG`, which goes on from the last absolute address unless it is given one. */
export const absoluteSegment = entering((unit, line) => {
  if (line.operands.length > 0) return absolute(unit, line, unit.constant(0));
  return unit.sections.lastAbsolute ?? absolute(unit, line, 0);
});

/** IAR's `ASEGN name:type, address`. */
export const namedAbsoluteSegment = entering((unit, line) =>
  absolute(unit, line, unit.constant(1), unit.tokensOf(0)[0].text),
);

/** No device has RAM or program memory below this. */
const LOWEST_MEMORY = 0x200;

/**
 * Within a section that the linker places, the manuals make an origin an offset. Yet people write `ORG 0FFFEh` there
 * and mean the address, as naken_asm always does. So it is an address if it is high enough to be one.
 */
export function origin(gap: "filled" | "empty"): Action {
  return entering((unit, line) => {
    const { sections, device, dialect, assembly } = unit;
    const { current } = sections;
    const target = unit.operand(0);
    const { base, number, provisional, problem } = assembly.evaluator.evaluate(target);
    const isLinked = current.origin === undefined;
    const home = dialect.sectionHome(current.name, device);
    // Among absolute addresses, a label may be further down, or may move as the instructions before it shrink.
    if (provisional && !base && !problem && !isLinked && typeof home !== "number") {
      const fragment = sections.create(ABSOLUTE, line.at, number || 0);
      fragment.anchor = target;
      return fragment;
    }
    const byLabel = base === current;
    const value = byLabel ? number : unit.known(target, line.operands[0]);
    if (typeof home === "number") return absolute(unit, line, value < home ? home + value : value, current.name);

    const isOffset = isLinked && !unit.isNaken && value < LOWEST_MEMORY;
    if (!byLabel && !isOffset) return absolute(unit, line, value);
    const fill = gap === "empty" ? undefined : line.operands.length > 1 ? unit.operand(1) : literal(0);
    padTo(unit, line, target, byLabel, fill);
    return current;
  });
}

/** `org` with no dot, which among the GNU dialect's assemblers only naken_asm has. */
export const nakenOrigin: Action = {
  ...origin("filled"),
  run(unit, line) {
    nakenProcessor.run(unit, line);
    origin("filled").run(unit, line);
  },
};

/** naken_asm's `.msp430` brings its ways with it: C's operators, operands as written, absolute origins, alignment in bits. */
export const nakenProcessor: Action = {
  group: "other",
  run(unit) {
    unit.operators = C_OPERATORS;
    unit.encodings = {};
    unit.isNaken = true;
  },
};
