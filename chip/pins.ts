// Questions about a device's pins. A port pin's name says where it belongs: P1.3 is bit 3 of port P1.

import type { Device, Pin } from "./device";

type Named = Pick<Pin, "name">;

export function isPortPin({ name }: Named): boolean {
  return /^P\w+\.\d$/.test(name);
}

/** The name of the pin's port. */
export function portOf({ name }: Named): string | undefined {
  return isPortPin({ name }) ? name.slice(0, -2) : undefined;
}

/** The pin's bit in its port's registers. */
export function bitOfPin({ name }: Named): number {
  return Number(name.at(-1));
}

/** Whether the device's pins float after a reset until the program clears LOCKLPM5. */
export function startsWithPinsLocked({ modules }: Device): boolean {
  return modules.some(({ registers }) => registers.some(({ reset, masks }) => reset & masks.LOCKLPM5));
}
