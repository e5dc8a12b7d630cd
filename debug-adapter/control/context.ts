import type { History } from "../history";
import type { Target } from "../target";
import type { Breakpoints } from "./breakpoints";
import type { Remark } from "./halt";
import type { Pacer } from "./pacer";

/** What every way of moving through a run works with. */
export interface Context {
  readonly target: Target;
  readonly history: History;
  readonly breakpoints: Breakpoints;
  readonly pacer: Pacer;
  remark(remark: Remark): void;
}
