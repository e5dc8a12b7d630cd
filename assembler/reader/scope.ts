// The names that belong to one call of a macro, or one turn of a loop over values.

import type { Token } from "../syntax/token";
import type { Name } from "./name";

/** The text that a name stands for. */
export interface Replacement {
  readonly symbol: Name;
  readonly tokens: readonly Token[];
  /** Of a `#define` that takes arguments. */
  readonly parameters?: readonly string[];
}

/** A table within another, whose names it hides. */
class Nested<Value> {
  private own: Map<string, Value> | undefined;
  /** Shared by all the tables of a nest, so that a name that is in none of them costs no walk. */
  private readonly everSet: Set<string>;

  constructor(private readonly outer: Nested<Value> | undefined) {
    this.everSet = outer?.everSet ?? new Set();
  }

  set(name: string, value: Value): void {
    this.everSet.add(name);
    (this.own ??= new Map()).set(name, value);
  }

  get(name: string): Value | undefined {
    return this.holderOf(name)?.get(name);
  }

  /** The innermost table that has `name`. */
  holderOf(name: string): Map<string, Value> | undefined {
    if (!this.everSet.has(name)) return undefined;
    return this.own?.has(name) ? this.own : this.outer?.holderOf(name);
  }
}

export class Scope {
  /** Replaced wherever they stand as a word. */
  readonly words: Nested<Replacement>;
  /** Replaced after a backslash, within words and strings too. */
  readonly escaped: Nested<Replacement>;
  /** Labels that the body declared to be its own. */
  readonly locals: Nested<Name>;

  constructor(outer: Scope | undefined) {
    this.words = new Nested(outer?.words);
    this.escaped = new Nested(outer?.escaped);
    this.locals = new Nested(outer?.locals);
  }
}
