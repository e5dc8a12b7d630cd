// The assembler's limits, each reached in every dialect by the input that costs most.

import type { Spelling } from "../spellings";
import type { Trial } from "../trial";
import { depthTrials } from "./depths";
import { formattingTrials } from "./formatting";
import { sizeTrials } from "./sizes";
import { totalTrials } from "./totals";

export function sourceTrials(spelling: Spelling): Trial[] {
  return [...sizeTrials(spelling), ...totalTrials(spelling), ...depthTrials(spelling), ...formattingTrials(spelling)];
}
