// Helpers for the modules that have names but no model.

import type { Module } from "../device";
import type { NameGroup } from "../names";
import { field, type Field, type Register } from "../register";

export function unsimulated(
  name: string,
  title: string,
  registers: readonly Register[],
  names: readonly NameGroup[] = [],
): Module {
  return { kind: "unsimulated", name, title, registers, names };
}

/** A field whose values the header names with words: MC__UP. */
export function worded(name: string, bits: number | readonly [number, number], doc: string, words: string): Field {
  const valueNames = words.split(" ");
  return field(name, bits, doc, valueNames, { valueNames });
}

/** The one field of an interrupt vector register, where the header names it apart from the register: TBIV of TB0IV. */
export function sourceField(name: string, sources: readonly string[]): Field {
  const valueNames = ["NONE", ...sources].flatMap((source) => [source, undefined]);
  return field(name, [15, 0], "The pending source of the highest priority", valueNames, { valueNames });
}
