// A port pin's name says where it belongs: P1.3 is bit 3 of port P1.

import type { Pin } from "./device";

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
