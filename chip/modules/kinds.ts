// Finding a device's modules by kind, with their types.

import type { Device } from "../device";
import type { PortModule } from "./port";
import type { SerialModule } from "./serial";
import type { SystemModule } from "./system";
import type { TimerModule } from "./timer";

type KnownModule = PortModule | SerialModule | SystemModule | TimerModule;

export function modulesOf<Kind extends KnownModule["kind"]>(
  { modules }: Device,
  kind: Kind,
): Extract<KnownModule, { kind: Kind }>[] {
  return modules.filter((module): module is Extract<KnownModule, { kind: Kind }> => module.kind === kind);
}
