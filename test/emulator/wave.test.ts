import fc from "fast-check";
import { expect, test } from "vitest";
import { derivedWave, halfAt, startOfHalf, startWave } from "../../emulator/kernel/wave";
import { runs } from "../support/property";

const EPOCH = 10n ** 15n;

test("each edge of a wave lies within a picosecond of its exact time, and is counted from that very tick", () => {
  const holds = (millihertz, divider, epoch, origin, ticks) => {
    const wave = derivedWave(startWave(millihertz / 1000, 0, origin), divider, false);
    const half = halfAt(wave, epoch, ticks);
    const start = startOfHalf(wave, epoch, half);
    const exact = (BigInt(half) * BigInt(divider) * EPOCH) / BigInt(2 * millihertz) - BigInt(epoch) * EPOCH;
    expect(Math.abs(start - origin - Number(exact))).toBeLessThanOrEqual(1);
    expect([start <= ticks, ticks < startOfHalf(wave, epoch, half + 1)]).toEqual([true, true]);
    expect([halfAt(wave, epoch, start - 1), halfAt(wave, epoch, start)]).toEqual([half - 1, half]);
  };
  const tick = fc.integer({ min: 0, max: Number(EPOCH) });
  const millihertz = fc.integer({ min: 1000, max: 50e9 });
  const property = fc.property(millihertz, fc.integer({ min: 1, max: 64 }), fc.nat(31_536), tick, tick, holds);
  fc.assert(property, runs(5000));
});
