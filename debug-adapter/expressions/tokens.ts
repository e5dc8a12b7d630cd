import { readString } from "../inputs";
import { quoted, Refusal } from "../refusal";

export type Token =
  | { readonly kind: "number"; readonly text: string; readonly value: number }
  | { readonly kind: "name" | "operator" | "end"; readonly text: string };

/** Far beyond what anyone types, and small enough that no expression takes noticeable time. */
export const MAX_EXPRESSION_LENGTH = 2000;

const TOKEN =
  /\s*(?:(?<number>\d+\.\d+(?!\w)|\d\w*)|(?<name>[\p{L}_$][\p{L}\p{N}_$]*)|'(?<character>\\.|[^\\'])'|(?<operator><<|>>|[<>=!]=|&&|\|\||[-+*/%&|^~!<>()[\],.?:#@]))/uy;

/** The ways of writing a number that the three dialects have between them, with the radix of each. */
const NUMBERS: readonly (readonly [RegExp, number])[] = [
  [/^0x([\da-f]+)$/i, 16],
  [/^([\da-f]+)h$/i, 16],
  [/^0b([01]+)$/i, 2],
  [/^([01]+)b$/i, 2],
  [/^([0-7]+)q$/i, 8],
];

export function tokenize(text: string): Token[] {
  if (text.length > MAX_EXPRESSION_LENGTH) {
    throw new Refusal(`An expression may have at most ${MAX_EXPRESSION_LENGTH} characters.`);
  }
  const tokens: Token[] = [];
  const end = text.trimEnd().length;
  for (let index = 0; index < end; index = TOKEN.lastIndex) {
    TOKEN.lastIndex = index;
    const groups = TOKEN.exec(text)?.groups;
    if (!groups) throw unreadable(text.slice(index).trim());
    tokens.push(tokenOf(groups));
  }
  return [...tokens, { kind: "end", text: "" }];
}

function tokenOf({ number, name, character, operator }: Record<string, string | undefined>): Token {
  if (number) return { kind: "number", text: number, value: parseNumber(number) };
  if (name) return { kind: "name", text: name };
  if (!character) return { kind: "operator", text: operator ?? "" };
  const value = character.startsWith("\\") ? readString(`"${character}"`)[0] : (character.codePointAt(0) ?? 0);
  return { kind: "number", text: `'${character}'`, value };
}

function parseNumber(text: string): number {
  const [pattern, radix] = NUMBERS.find(([each]) => each.test(text)) ?? [];
  const value = pattern ? parseInt(text.replace(pattern, "$1"), radix) : /^[\d.]+$/.test(text) ? Number(text) : NaN;
  if (Number.isNaN(value)) throw new Refusal(`${quoted(text)} is not a number. Write 100, 0x64, 64h or 0b1100100.`);
  if (value > Number.MAX_SAFE_INTEGER) throw new Refusal(`${quoted(text)} is too large.`);
  return value;
}

function unreadable(rest: string): Refusal {
  if (rest.startsWith("=")) return new Refusal("Write == to compare. Only the Debug Console assigns with =.");
  return new Refusal(`Cannot read ${quoted(rest)}.`);
}
