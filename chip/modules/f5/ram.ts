// The F5529's RAM controller. It has names but no model.

import type { Module } from "../../device";
import { field, register } from "../../register";
import { repeat } from "../repeat";
import { unsimulated } from "../unsimulated";

export function ramController(base: number): Module {
  const password = { name: "RCKEY", write: 0x5a, read: 0x69 };
  return unsimulated("RAMCTL", "RAM controller", [
    register("RCCTL0", base, "RAM control", { reset: 0x6900, password }, [
      field("RCRS7OFF", 7, "Powers the USB RAM down"),
      ...repeat(4, (sector) => field(`RCRS${sector}OFF`, sector, `Powers RAM sector ${sector} down`)),
    ]),
  ]);
}
