// The names that every header has: BIT0 to BITF, and the status register's.

import { STATUS_REGISTER } from "../cpu";
import { POWER_MODES, POWER_MODE_BITS } from "../power-modes";
import type { NameTable } from "./table";

export function addCommonNames(table: NameTable): void {
  for (let bit = 0; bit < 16; bit++) {
    const name = `BIT${bit.toString(16).toUpperCase()}`;
    table.add({ name, value: 1 << bit, kind: "constant", doc: `Bit ${bit}`, places: [] });
  }
  const { fields } = STATUS_REGISTER;
  for (const { name, mask, doc } of fields.toReversed()) {
    table.add({ name, value: mask, kind: "bit", doc, places: [], inStatusRegister: true });
  }
  POWER_MODES.slice(1).forEach((name, depth) => {
    const value = POWER_MODE_BITS[name];
    const bits = fields.filter(({ mask }) => mask & value).map((field) => field.name);
    const doc = `Low-power mode ${depth}: ${bits.join("|")}`;
    table.add({ name, value, kind: "value", doc, places: [], inStatusRegister: true });
  });
}
