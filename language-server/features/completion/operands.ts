// What may stand in an operand, the likeliest first.

import { instructionNamed, type SourceSymbol, type Token } from "../../../assembler";
import { CPU_REGISTERS, type Device, type HeaderName, headerNames, type Mnemonic, type Register } from "../../../chip";
import { cached } from "../../collections";
import { describeCpuRegister } from "../../describe/register";
import type { Source } from "../../source";
import { inCaseOf } from "../../text";
import type { OperandCursor } from "../cursor";
import { headerItem, type Item, symbolItem } from "./item";
import { sectionItems } from "./strings";

/** A header's names by what they are for. Whole names come before the `_L` and `_H` halves. */
const headerOf = cached((device: Device) => {
  const all = [...headerNames(device).values()].sort((a, b) => Number(!!a.half) - Number(!!b.half));
  const bitsOf = new Map<Register, HeaderName[]>();
  const constants = all.filter(({ kind }) => kind !== "register");
  // A field's named values are what a programmer wants, rather than its single bits.
  const isPartOfField = ({ kind, places: [place] }: HeaderName): boolean =>
    kind === "bit" && place?.field !== undefined && place.field.high > place.field.low;
  for (const name of [...constants.filter((each) => !isPartOfField(each)), ...constants.filter(isPartOfField)]) {
    for (const { register } of name.half ? [] : name.places) {
      const bits = bitsOf.get(register) ?? [];
      bitsOf.set(register, bits);
      bits.push(name);
    }
  }
  return {
    constants,
    bitsOf,
    registers: all.filter(({ kind }) => kind === "register"),
    vectors: all.filter(({ kind }) => kind === "vector"),
    statusBits: all.filter(({ inStatusRegister }) => inStatusRegister).reverse(),
    pinBits: all.filter(({ name }) => /^BIT[0-7]$/.test(name)),
  };
});

class Offers {
  private readonly header;

  constructor(
    private readonly source: Source,
    private readonly cursor: OperandCursor,
  ) {
    this.header = headerOf(source.device);
  }

  *symbols(wanted: (symbol: SourceSymbol) => boolean, prefix = ""): Iterable<Item> {
    const { source, cursor } = this;
    for (const symbol of source.analysis.symbols) {
      const isValue = symbol.kind !== "header" && symbol.kind !== "undefined" && symbol.kind !== "macro";
      if (isValue && wanted(symbol) && source.sees(symbol, cursor.span.line) && !/^\d/.test(symbol.name)) {
        yield symbolItem(source, symbol, prefix);
      }
    }
  }

  *names(names: Iterable<HeaderName>, prefix = ""): Iterable<Item> {
    for (const name of names) yield headerItem(name, prefix);
  }

  cpuRegisters(): Item[] {
    const { source, cursor } = this;
    const numbers = [...CPU_REGISTERS.keys()];
    return [...numbers.slice(4), ...numbers.slice(0, 3)].map((number) => ({
      label: inCaseOf(cursor.typed || "R", CPU_REGISTERS[number].name.toLowerCase()),
      kind: "cpu-register",
      detail: CPU_REGISTERS[number].title,
      doc: () => describeCpuRegister(number, source.device),
    }));
  }

  private namesIn(tokens: readonly Token[] = []): HeaderName[] {
    return tokens.flatMap(({ text }) => headerNames(this.source.device).get(text) ?? []);
  }

  /** The bits of the register being written, or failing that, of the one whose bits the value has so far. */
  private likelyBits(): HeaderName[] {
    const { operands, index, before } = this.cursor;
    const used = this.namesIn(before);
    const fieldOf = ({ places }: HeaderName): string | undefined => places.at(0)?.field?.name;
    const settled = new Set(used.flatMap((name) => (name.kind === "value" ? (fieldOf(name) ?? []) : [])));
    const bits = this.bitsFor(operands.at(index + 1) ?? [], used);
    return bits.filter((name) => !used.includes(name) && !settled.has(fieldOf(name) ?? ""));
  }

  private bitsFor(destination: readonly Token[], used: readonly HeaderName[]): readonly HeaderName[] {
    const { bitsOf, statusBits, pinBits } = this.header;
    // A handler changes the SR that lies on the stack.
    if (/^(?:SR|R2|\d+\((?:SP|R1)\))$/i.test(destination.map(({ text }) => text).join(""))) return statusBits;
    const place = [...this.namesIn(destination), ...used].flatMap(({ places }) => places).at(0);
    if (!place) return used.some(({ inStatusRegister }) => inStatusRegister) ? statusBits : [];
    return bitsOf.get(place.register) ?? (place.module.kind === "port" ? pinBits : []);
  }

  /** The registers that the source's bits belong in. */
  private likelyRegisters(): HeaderName[] {
    const { operands, index } = this.cursor;
    const bits = index > 0 ? this.namesIn(operands[0]).filter(({ kind }) => kind !== "register") : [];
    const owners = bits.flatMap(({ places }) => places.map(({ register }) => register.name));
    return owners.flatMap((name) => headerNames(this.source.device).get(name) ?? []);
  }

  *values(prefix = ""): Iterable<Item> {
    yield* this.names(this.likelyBits(), prefix);
    yield* this.symbols(({ kind }) => kind !== "label", prefix);
    yield* this.symbols(({ kind }) => kind === "label", prefix);
    yield* this.names(this.header.constants, prefix);
    yield* this.names(this.header.registers, prefix);
  }

  *addresses(): Iterable<Item> {
    yield* this.names(this.likelyRegisters());
    yield* this.symbols(({ labels }) => labels === "data");
    yield* this.names(this.header.registers);
    yield* this.symbols(() => true);
  }

  /** With nothing typed before the name, each comes with the `#` or `&` that it needs. */
  *wholeOperands(isSource: boolean): Iterable<Item> {
    yield* this.names(this.likelyRegisters(), "&");
    if (isSource) yield* this.names(this.likelyBits(), "#");
    yield* this.cpuRegisters();
    yield* this.symbols(({ kind, labels }) => kind === "substitution" || kind === "parameter" || labels === "data");
    if (isSource) yield* this.symbols(({ kind }) => kind !== "label", "#");
    yield* this.names(this.header.registers, "&");
    if (isSource) yield* this.values("#");
  }

  *ofInstruction({ operands, opcode, name }: Mnemonic): Iterable<Item> {
    const { before, index } = this.cursor;
    const role = operands.at(index);
    const sigil = before.at(0)?.text;
    const isTarget = role === "label" || opcode?.operation === "call" || name === "br" || name === "bra";
    if (!role) return;
    if (isTarget && sigil !== "&" && sigil !== "@") {
      yield* this.symbols(({ labels }) => labels === "code", role === "label" || sigil ? "" : "#");
      if (role === "label" || sigil === "#") {
        yield* this.symbols(({ labels }) => !labels);
        return;
      }
    }
    if (role === "Rdst" || sigil === "@" || (sigil !== "#" && sigil !== "&" && before.at(-1)?.text === "(")) {
      yield* this.cpuRegisters();
    } else if (sigil === "&") yield* this.addresses();
    else if (sigil) yield* this.values();
    else yield* this.wholeOperands(role !== "dst");
  }

  *ofDirective(name: string, group: string | undefined): Iterable<Item> {
    const { source, cursor } = this;
    const placesVector = /^\.?(?:sect|intvec|org)$/.test(name) && cursor.index === 0;
    if (placesVector) yield* this.names(this.header.vectors);
    if (group === "section" && !/org|intvec/.test(name) && cursor.index === 0) {
      yield* sectionItems(source, name === ".sect" ? '"' : "");
    } else if (group === "data" || name === ".intvec") {
      yield* this.symbols(({ kind }) => kind === "label");
      yield* this.values();
    } else if (group !== "file") yield* this.values();
  }
}

export function operandItems(source: Source, cursor: OperandCursor): Iterable<Item> {
  const offers = new Offers(source, cursor);
  const name = cursor.operation.toLowerCase();
  const mnemonic = instructionNamed(name)?.mnemonic;
  return mnemonic
    ? offers.ofInstruction(mnemonic)
    : offers.ofDirective(name, source.dialect.directives.get(name)?.group);
}
