// What each name is, which the grammar cannot know, and which lines are switched off.

import type { SourceSymbol } from "../../assembler";
import { groupBy } from "../collections";
import { occurrencesOf, type Source } from "../source";
import type { Columns } from "../text";
import { roleOf, type Role } from "./outline";

export interface SemanticToken extends Columns {
  readonly line: number;
  readonly role: Role | "register" | "bit" | "skipped";
  readonly defines?: boolean;
}

function tokenRole(symbol: SourceSymbol): SemanticToken["role"] | undefined {
  if (!symbol.header) return roleOf(symbol);
  return symbol.header.kind === "register" ? "register" : "bit";
}

/** VS Code colours no file that is longer. */
const MOST_LINES = 300_000;

/** In order, and with no overlap. */
export function semanticTokens(source: Source): SemanticToken[] {
  const skipped = new Set<number>();
  for (const { file, line: first, endLine } of source.analysis.skipped) {
    for (let line = first; file === source.path && line <= Math.min(endLine, MOST_LINES); line++) skipped.add(line);
  }
  const own = source.analysis.symbols.flatMap(occurrencesOf).filter(({ file }) => file === source.path);
  const byLine = groupBy(
    own.sort((a, b) => a.column - b.column),
    ({ line }) => line,
  );
  return source.lines.slice(0, MOST_LINES).flatMap((text, index): SemanticToken[] => {
    const line = index + 1;
    if (skipped.has(line)) return text ? [{ line, column: 1, endColumn: text.length + 1, role: "skipped" }] : [];
    const tokens: SemanticToken[] = [];
    for (const { symbol, column, endColumn, defines } of byLine.get(line) ?? []) {
      const role = tokenRole(symbol);
      if (role && column >= (tokens.at(-1)?.endColumn ?? 1)) tokens.push({ line, column, endColumn, role, defines });
    }
    return tokens;
  });
}
