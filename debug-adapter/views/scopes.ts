import { CG, CPU_REGISTERS, modulesOf, PC, SR } from "../../chip";
import type { Target } from "../target";
import { peripheralRows } from "./peripherals";
import { type Counters, cyclesRow, powerRows } from "./power";
import { type Row, rowOf } from "./row";
import { stackRows } from "./stack";
import { usageOf } from "./usage";
import { variableRows } from "./variables";

export interface Scope {
  readonly name: string;
  readonly hint?: "registers" | "locals";
  readonly rows: () => readonly Row[];
}

/** VS Code opens the first scope at every stop, in a pane of some ten rows. So the first is short, and has what counts. */
export function scopesOf(target: Target, lastStop: Counters): Scope[] {
  return [
    { name: "In use", rows: () => [cyclesRow(target), ...usedRegisterRows(target), ...outputRows(target)] },
    { name: "CPU", hint: "registers", rows: () => CPU_REGISTERS.map((_, index) => registerRow(target, index)) },
    { name: "Variables", hint: "locals", rows: () => variableRows(target) },
    { name: "Peripherals", rows: () => peripheralRows(target) },
    { name: "Power and time", rows: () => powerRows(target, lastStop) },
    { name: "Stack", rows: () => stackRows(target) },
  ];
}

function registerRow(target: Target, index: number): Row {
  return rowOf(target, CPU_REGISTERS[index].name, { kind: "cpu", index });
}

function usedRegisterRows(target: Target): Row[] {
  const general = [...usageOf(target).registers].filter((index) => index > CG).sort((a, b) => a - b);
  // With no source line to look at, PC is all that says where the program is.
  const special = target.lines.entryAt(target.pc) ? [SR] : [PC, SR];
  return [...special, ...general].map((index) => registerRow(target, index));
}

function outputRows(target: Target): Row[] {
  const { addresses } = usageOf(target);
  return modulesOf(target.device, "port").flatMap((module) => {
    const register = module.byRole.OUT;
    return addresses.has(register.address)
      ? [rowOf(target, register.name, { kind: "peripheral", module, register })]
      : [];
  });
}
