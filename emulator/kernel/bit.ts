// A bit or a field, bound to whichever register holds it on this chip.

import type { Cell } from "./cell";

export class BoundBit {
  constructor(
    readonly cell: Cell,
    readonly mask: number,
  ) {}

  get on(): boolean {
    return this.cell.has(this.mask);
  }

  /** For a field of several bits. */
  get value(): number {
    return this.cell.field(this.mask);
  }

  set(on = true): void {
    this.cell.set(this.mask, on);
  }

  clear(): void {
    this.cell.clear(this.mask);
  }
}
