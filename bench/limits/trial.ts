// A trial is one shape of input, which can be made in any size.

/** By name. The first is the one that the user names. */
export type Inputs = Readonly<Record<string, string | Uint8Array>>;

export interface Trial {
  readonly name: string;
  /** A size just under a limit, and one just over it. */
  readonly sizes: readonly [under: number, over: number];
  /** What is said of the larger. Without it, the excess is passed over, and both have only to end in time. */
  readonly refusal?: RegExp;
  inputs(size: number): Inputs;
}

export function at(limit: number): Trial["sizes"] {
  return [limit, limit + 1];
}

/** For a limit on a total, of which the lines around the repeated ones take a share. */
export function near(limit: number): Trial["sizes"] {
  return [Math.floor(limit * 0.97), Math.ceil(limit * 1.03)];
}

export function times(count: number, item: (index: number) => string, separator = "\n"): string {
  return Array.from({ length: count }, (_, index) => item(index)).join(separator);
}

export function filesOf(count: number, file: (index: number) => readonly [name: string, text: string]): Inputs {
  return Object.fromEntries(Array.from({ length: count }, (_, index) => file(index)));
}
