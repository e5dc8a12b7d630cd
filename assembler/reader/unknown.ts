// What to say of an operation that is no instruction, directive or macro.

import { MNEMONICS } from "../../chip";
import { brief, Mistake, replaceWith } from "../reporter";
import { instructionNamed } from "../syntax/fields";
import type { Token } from "../syntax/token";
import { invalidToken, unexpected } from "../syntax/unexpected";
import type { Line } from "./line";
import type { Unit } from "./unit";

export function unknownOperation(unit: Unit, line: Line, operation: Token): Mistake {
  const { dialect } = unit;
  const { text } = operation;
  const next: Token | undefined = line.rest[0];
  if (operation.kind !== "name")
    return unexpected(operation, line.label ? "an instruction or a directive" : "a label or an instruction");
  if (next?.kind === "invalid" && !next.spaced) return invalidToken(next);

  const [stem, suffix] = text.split(/(?<=.)\./, 2);
  if (suffix !== undefined && instructionNamed(stem)) {
    return new Mistake(
      "invalid-suffix",
      `.${brief(suffix)} is not a size. Write .b for a byte or .w for a word`,
      operation,
    );
  }
  const isDirective = /^[.#]/.test(text);
  const code = isDirective ? "unknown-directive" : "unknown-instruction";
  const owner = Object.values(unit.assembly.languages.dialects).find(({ directives }) =>
    directives.has(text.toLowerCase()),
  );
  const meant = nearestOperation(unit, stem, suffix);
  if (owner && meant?.toLowerCase().replace(".", "") !== text.toLowerCase().replace(".", "")) {
    const advice = text[0] === "#" ? ". C goes in a header that .cdecls reads" : "";
    return new Mistake(
      code,
      `${text} is ${owner.title}, and this file is read as ${dialect.title}${advice}`,
      operation,
    );
  }
  const unknown = `${brief(text)} is not ${isDirective ? "a directive" : "an instruction or a macro"}`;
  const beforeOperation = next && (instructionNamed(next.text) ?? dialect.directives.get(next.text.toLowerCase()));
  if (meant && !beforeOperation) {
    return new Mistake(
      code,
      `${unknown}. Did you mean ${meant}?`,
      operation,
      replaceWith(meant, operation.written ?? operation),
    );
  }
  if (line.label || isDirective || (next && !beforeOperation)) return new Mistake(code, unknown, operation);

  // Defining the label spares an error at each of its uses.
  if (!unit.symbols.find(text)?.isDefined && unit.register(operation) === undefined) {
    unit.symbols.define(operation, "label", { kind: "place", item: unit.sections.mark(line) });
  }
  const rule = dialect.columnOne === "free" ? "A label needs a colon" : "A label starts in column 1, or has a colon";
  return new Mistake(code, `${unknown}. ${rule}`, operation, replaceWith(`${text}:`, operation, "Add a colon"));
}

function* operationNames({ dialect, device, macros }: Unit): Generator<string> {
  for (const { name, aliases, msp430x } of MNEMONICS) {
    if (!msp430x || device.cpu.kind === "msp430x") yield* [name, ...aliases];
  }
  for (const { symbol } of macros.values()) yield symbol.name;
  for (const { name } of dialect.directives.values()) yield name;
}

function nearestOperation(unit: Unit, stem: string, suffix: string | undefined): string | undefined {
  const meant = unit.assembly.suggester.nearest(stem, operationNames(unit));
  if (!meant || !instructionNamed(meant)) return meant;
  const cased = stem === stem.toUpperCase() ? meant.toUpperCase() : meant;
  return suffix === undefined ? cased : `${cased}.${suffix}`;
}
