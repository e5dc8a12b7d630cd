// The power modes, and the bits of SR that choose them (SLAU321 table 1-2).

import { STATUS_REGISTER } from "./cpu";

const { CPUOFF, OSCOFF, SCG0, SCG1 } = STATUS_REGISTER.masks;

export const POWER_MODES = ["active", "LPM0", "LPM1", "LPM2", "LPM3", "LPM4"] as const;

export type PowerMode = (typeof POWER_MODES)[number];

export const POWER_MODE_BITS: Readonly<Record<PowerMode, number>> = {
  active: 0,
  LPM0: CPUOFF,
  LPM1: CPUOFF | SCG0,
  LPM2: CPUOFF | SCG1,
  LPM3: CPUOFF | SCG0 | SCG1,
  LPM4: CPUOFF | SCG0 | SCG1 | OSCOFF,
};

export const LOW_POWER_BITS = POWER_MODE_BITS.LPM4;
