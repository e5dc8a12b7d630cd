// Values as text. A place's text starts with its number in hexadecimal, and its other readings follow in brackets.

import {
  type Field,
  fieldValue,
  formatDuration,
  formatFrequency,
  hex,
  isPrintable,
  PC,
  type Register,
  SP,
  SR,
  STATUS_REGISTER,
} from "../../chip";
import type { Target } from "../target";
import {
  type ArrayValue,
  asSigned,
  elementOf,
  type MemoryValue,
  numberOf,
  type NumberValue,
  type Value,
} from "./values";

const PREVIEW_ELEMENTS = 16;
const PREVIEW_CHARACTERS = 200;

export function formatValue(target: Target, value: Value): string {
  if (value.kind === "array") return formatArray(target, value);
  if (value.kind === "mode") return target.machine.mode;
  if (value.kind === "pin") return formatPin(target, value.name);
  const number = numberOf(target, value);
  switch (value.kind) {
    case "number":
      return formatNumber(target, value);
    case "analog":
      return value.name === "TEMP" ? `${number} °C` : `${Number(number.toPrecision(4))} V`;
    case "field":
      return withReadings(String(number), [value.field && meaningOf(target, value.field, number)]);
    case "memory":
      return formatMemory(target, value, number);
    case "peripheral":
      return formatRegister(value.register, number);
    case "cpu":
      if (value.index === SR) return formatRegister(STATUS_REGISTER, number);
      if (value.index === SP) return hex(number);
      if (value.index === PC) return withReadings(hex(number), [target.symbols.pointee(number)]);
      return formatInteger(target, number, target.device.cpu.bits);
  }
}

/** The number alone, for where there is little room. */
export function formatBriefly(target: Target, value: Value): string {
  if (value.kind === "peripheral") return hex(numberOf(target, value), value.register.width / 4);
  if (value.kind === "memory" && value.element.type === "integer" && value.element.size <= 4) {
    return hex(numberOf(target, value), value.element.size * 2);
  }
  return withoutReadings(formatValue(target, value));
}

export function withoutReadings(text: string): string {
  return text.replace(/^(-?\w+) \(.*\)$/, "$1");
}

function withReadings(text: string, readings: readonly (string | undefined | false)[]): string {
  const shown = readings.filter(Boolean);
  return shown.length > 0 ? `${text} (${shown.join(", ")})` : text;
}

function formatInteger(target: Target, number: number, bits: number): string {
  const signed = asSigned(number, bits);
  return withReadings(hex(number, bits === 20 ? 4 : bits / 4), [
    String(number),
    signed < 0 && String(signed),
    bits === 8 && isPrintable(number) && `'${escaped(number, "'")}'`,
    bits > 8 && target.symbols.pointee(number),
  ]);
}

function formatNumber(target: Target, { value, style, name }: NumberValue): string {
  if (style === "seconds") return formatDuration(value, 6);
  if (style === "truth") return value ? "1 (true)" : "0 (false)";
  if (style === "decimal" || !Number.isInteger(value)) return String(value);
  if (value < 0) return withReadings(String(value), [value >= -0x8000 && hex(value & 0xffff)]);
  // Someone who points at TAIFG wants to know whether it is set, more than what its mask is.
  const place = name?.kind === "bit" && name.places.length === 1 && !name.half ? name.places[0].register : undefined;
  const holder = name?.kind === "bit" && name.inStatusRegister ? "SR" : place?.name;
  if (!holder) return withReadings(hex(value), [String(value), !name && target.symbols.pointee(value)]);
  const content = place ? target.machine.peek(place.name) : target.machine.register(SR);
  return withReadings(hex(value), [`now ${fieldValue(content, value)} in ${holder}`]);
}

function formatMemory(target: Target, { address, element }: MemoryValue, number: number): string {
  if (element.type === "float") return String(element.size === 4 ? Number(number.toPrecision(7)) : number);
  if (element.size <= 4) return formatInteger(target, number, element.size * 8);
  const bytes = target.machine.peekBytes(address, element.size);
  const wide = bytes.reduceRight((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
  return withReadings(`0x${wide.toString(16).toUpperCase()}`, [String(wide)]);
}

/** `0x0211 (TASSEL=SMCLK MC=up TAIFG)`, `0x41 (0100 0001)` */
function formatRegister({ width, fields }: Register, number: number): string {
  const text = hex(number, width / 4);
  if (fields.length === 0) {
    const binary = number.toString(2).padStart(8, "0");
    return withReadings(text, [String(number), width === 8 && `${binary.slice(0, 4)} ${binary.slice(4)}`]);
  }
  const set = fields.flatMap(({ name, mask, high, low, values }) => {
    const part = fieldValue(number, mask);
    if (part === 0) return [];
    return high === low ? name : `${name}=${values[part] ?? part}`;
  });
  return withReadings(text, [set.join(" ")]);
}

/** A field that selects a clock also gives that clock's present frequency. */
function meaningOf(target: Target, field: Field, number: number): string | undefined {
  const meaning = field.values[number];
  if (meaning === undefined) return number > 9 ? hex(number, 2) : undefined;
  const clock = target.machine.clocks().find(({ name }) => name === meaning);
  return clock ? `${meaning}, ${formatFrequency(clock.hertz)}${clock.running ? "" : ", stopped"}` : meaning;
}

function formatPin(target: Target, name: string): string {
  const pin = target.machine.pins().find((each) => each.name === name);
  if (!pin) return "z";
  return withReadings(String(pin.level), [
    pin.hertz !== undefined && formatFrequency(pin.hertz),
    pin.direction === "in" ? "input" : "output",
    pin.function !== "GPIO" && pin.function,
    pin.pull && `pulled ${pin.pull}`,
    pin.driven !== "z" && "driven from outside",
  ]);
}

function formatArray(target: Target, array: ArrayValue): string {
  const { address, element, count } = array;
  if (element.type === "text" && element.size === 1) {
    const bytes = [...target.machine.peekBytes(address, Math.min(count, PREVIEW_CHARACTERS))];
    const characters = bytes.slice(0, bytes.findLastIndex(Boolean) + 1).map((byte) => escaped(byte, '"'));
    return `"${characters.join("")}"${count > PREVIEW_CHARACTERS ? "…" : ""}`;
  }
  const shown = Array.from({ length: Math.min(count, PREVIEW_ELEMENTS) }, (_, index) => {
    const item = elementOf(array, index);
    const isDecimal = element.type !== "float" && element.size <= 4;
    return isDecimal ? String(numberOf(target, item)) : formatBriefly(target, item);
  });
  return `[${[...shown, ...(count > shown.length ? ["…"] : [])].join(", ")}]`;
}

const ESCAPES = new Map([
  [0, "\\0"],
  [9, "\\t"],
  [10, "\\n"],
  [13, "\\r"],
]);

function escaped(byte: number, quote: string): string {
  const character = String.fromCharCode(byte);
  if (character === quote || character === "\\") return `\\${character}`;
  return isPrintable(byte) ? character : (ESCAPES.get(byte) ?? `\\x${hex(byte, 2).slice(2)}`);
}
