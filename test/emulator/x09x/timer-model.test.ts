import fc from "fast-check";
import { expect, test } from "vitest";
import { createMachine } from "../../../emulator";
import { runs } from "../../support/property";
import { inputOf, NaiveTimer } from "./naive-timer";
import { FULL_SPEED, load } from "./support";

const MICROSECOND = 1_000_000n;
const { device, program } = load(`${FULL_SPEED}
  mov.b #BIT5|BIT6, &P1DIR
  mov.b #BIT5|BIT6, &P1SEL0
  mov.b #BIT5, &P1SEL1
  bis #LPM0, SR`);

const count = fc.oneof({ weight: 4, arbitrary: fc.nat(12) }, fc.integer({ min: 0xfff8, max: 0xffff }));
const channel = fc.nat(2);
const write = fc.oneof(
  fc
    .tuple(fc.constantFrom(0x100, 0x200, 0x200), fc.nat(0xff))
    .map(([clock, bits]) => ["TA0CTL", clock | (bits & 0xf7)]),
  fc.tuple(fc.nat(3), fc.boolean()).map(([mode, clear]) => ["TA0CTL", 0x200 | (mode << 4) | (clear ? 4 : 0)]),
  count.map((value) => ["TA0R", value]),
  fc.nat(2).map((value) => ["TA0EX0", value]),
  fc.tuple(channel, count).map(([n, value]) => [`TA0CCR${n}`, value]),
  fc.tuple(channel, fc.nat(0xff)).map(([n, value]) => [`TA0CCTL${n}`, value]),
  fc.tuple(channel, fc.nat(0xffff)).map(([n, value]) => [`TA0CCTL${n}`, value | 0x2000]),
  fc.tuple(fc.nat(1), fc.nat(1)).map(([a, s]) => ["CCSCTL4", (a << 8) | (s << 4)]),
  fc.tuple(fc.nat(2), fc.nat(2)).map(([a, s]) => ["CCSCTL5", (a << 8) | (s << 4)]),
);

test("the timer agrees with a tick-by-tick model, under random writes and changes of clock", () => {
  const agrees = (steps) => {
    const machine = createMachine(device, { image: program });
    const model = new NaiveTimer();
    let now = 1000;
    machine.run({ time: BigInt(now) * MICROSECOND });
    for (const [[name, value], wait] of steps) {
      machine.writeRegister(name, value);
      if (name.startsWith("TA0")) model.write(name, value);
      // Both oscillators rise at time 0, so a clock rises at each multiple of its period in microseconds.
      const shift = model.source === 1 ? 8 : 4;
      const period = ((machine.peek("CCSCTL4") >> shift) & 1 ? 50 : 1) << ((machine.peek("CCSCTL5") >> shift) & 7);
      for (const end = now + wait; now < end;) if (++now % period === 0) model.edge();
      machine.run({ time: BigInt(now) * MICROSECOND });

      const level = (pin) => machine.pins().find((each) => each.name === pin).level;
      expect({
        count: machine.peek("TA0R"),
        control: machine.peek("TA0CTL"),
        channels: [0, 1, 2].map((n) => [machine.peek(`TA0CCTL${n}`), machine.peek(`TA0CCR${n}`)]),
        outputs: [level("P1.5"), level("P1.6")],
      }).toEqual({
        count: model.count,
        control: model.control,
        channels: model.channels.map(({ control, value }) => [control | (inputOf(control) << 3), value]),
        outputs: model.channels.slice(1).map(({ output }) => output),
      });
    }
  };
  const steps = fc.array(fc.tuple(write, fc.oneof(fc.nat(6), fc.nat(300))), {
    minLength: 20,
    maxLength: 80,
    size: "max",
  });
  fc.assert(fc.property(steps, agrees), runs(150));
});
