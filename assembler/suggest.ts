import { distance } from "fastest-levenshtein";

/** Comparing takes time with the square of the length. */
const LONGEST_NAME = 100;

/** The candidate that `name` is most likely a slip for, if any is close enough. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  const wanted = name.toLowerCase();
  let best: string | undefined;
  let least = name.length < 3 ? 1 : name.length < 6 ? 2 : 3;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) >= least) continue;
    const edits = editsBetween(wanted, candidate.toLowerCase());
    if (edits < least) [best, least] = [candidate, edits];
  }
  return best;
}

/** Enough for a thousand slips in a large program. */
const MOST_CHARACTERS_COMPARED = 8_000_000;

/** Suggests for one build, and falls silent before a flood of errors among a flood of names could slow it. */
export class Suggester {
  private left = MOST_CHARACTERS_COMPARED;

  nearest(name: string, candidates: Iterable<string>): string | undefined {
    return nearest(name, this.affordable(candidates, Math.max(name.length, 8)));
  }

  private *affordable(candidates: Iterable<string>, cost: number): Generator<string> {
    for (const candidate of candidates) {
      if ((this.left -= cost) < 0) return;
      yield candidate;
    }
  }
}

/** Swapped neighbours, and a zero for the letter O, are such common slips that they count as less than one edit. */
function editsBetween(a: string, b: string): number {
  const edits = distance(a, b);
  if (edits === 0 || edits > 2 || a.length !== b.length) return edits;
  if (a.replaceAll("0", "o") === b.replaceAll("0", "o")) return 0.5;
  const first = [...a].findIndex((character, index) => character !== b[index]);
  return edits === 2 && a[first] === b[first + 1] && a[first + 1] === b[first] ? 0.75 : edits;
}
