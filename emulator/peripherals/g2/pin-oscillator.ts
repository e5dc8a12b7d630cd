// The pin oscillator senses touch: its frequency depends on what is near a pin, so there is nothing true to simulate.

import { modulesOf, TIMER_BITS } from "../../../chip";
import type { Socket } from "../../kernel";

const { TASSEL, CCIS, CAP } = TIMER_BITS;
const SIGNAL = "PinOsc";

/** Says so when a timer is set to count or to capture it. */
export function reportPinOscillator(socket: Socket): void {
  const check = (signal: string | undefined): void => {
    if (signal === SIGNAL) socket.findings.notSimulated("the pin oscillator", "The timer sees no edge from it");
  };
  for (const timer of modulesOf(socket.device, "timer")) {
    const control = socket.register(timer.control);
    control.onWrite(() => check(timer.clocks[control.field(TASSEL)].signal));
    for (const channel of timer.channels.filter(({ inputs }) => inputs.includes(SIGNAL))) {
      const cell = socket.register(channel.control);
      cell.onWrite(() => check(cell.has(CAP) ? channel.inputs[cell.field(CCIS)] : undefined));
    }
  }
}
