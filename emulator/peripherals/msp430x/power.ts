// What the F5xx's and the FR2xx's power management modules do alike: the password, resets by software, the flags that
// say what caused a reset, the pin lock and LPMx.5.

import {
  modulesOf,
  PMM_BITS,
  type PowerModule,
  type ResetCause,
  type ResetKind,
  type SystemModule,
} from "../../../chip";
import type { Cell, Peripheral, Socket } from "../../kernel";
import { KeyLock } from "./key-lock";
import { PinLock } from "./pin-lock";
import { Shutdown } from "./shutdown";

const { PMMSWBOR, PMMSWPOR, PMMREGOFF } = PMM_BITS;

/** The flag in PMMIFG for each cause that has one. */
const RESET_FLAGS: Readonly<Partial<Record<ResetCause, string>>> = {
  pin: "PMMRSTIFG",
  softwareBor: "PMMBORIFG",
  softwarePor: "PMMPORIFG",
  wakeUp: "PMMLPM5IFG",
  supplyMonitor: "SVSHIFG",
};

export class PowerManagement<Module extends PowerModule> implements Peripheral {
  protected readonly control: Cell;
  protected readonly flags: Cell;
  private readonly lock: KeyLock;
  private readonly pinLock: PinLock;
  private readonly shutdown: Shutdown;

  constructor(
    protected readonly socket: Socket,
    protected readonly module: Module,
  ) {
    const ports = modulesOf(socket.device, "port");
    const locked = module.registers.filter((register) => register !== module.control && register !== module.pinLock);
    this.flags = socket.register(module.flags);
    this.control = socket.register(module.control).onWrite((value) => {
      if (value & PMMSWBOR) socket.control.reset("BOR", "softwareBor");
      else if (value & PMMSWPOR) socket.control.reset("POR", "softwarePor");
    });
    this.lock = new KeyLock(socket, module.control, locked, "powerPassword");
    this.pinLock = new PinLock(socket, module, ports);
    const armed = (): boolean => this.control.has(PMMREGOFF);
    this.shutdown = new Shutdown(socket, ports, armed, () => this.pinLock.hold());
    this.clearFlagsWith(modulesOf(socket.device, "system")[0]);
  }

  reset(_kind: ResetKind, causes: readonly ResetCause[]): void {
    if (causes.includes("brownout")) {
      this.flags.value = 0;
      this.pinLock.release();
    }
    for (const cause of causes) this.flags.set(this.flagOf(cause));
    this.lock.close();
    this.shutdown.reset();
    this.pinLock.apply();
  }

  mayWake(): boolean {
    return this.shutdown.mayWake;
  }

  listens(): boolean {
    return this.shutdown.listens;
  }

  private flagOf(cause: ResetCause): number {
    const name = RESET_FLAGS[cause];
    return name ? this.module.flags.masks[name] : 0;
  }

  /** SYSRSTIV gives the causes in order of their values, so those below the one that it shows have been read. */
  private clearFlagsWith({ resetVector, resets }: SystemModule): void {
    const vector = this.socket.register(resetVector);
    const clear = (): void => {
      const next = vector.peek() || Infinity;
      for (const { cause, value } of resets) if (value < next) this.flags.clear(this.flagOf(cause));
    };
    vector.onRead(clear).onWrite(clear);
  }
}
