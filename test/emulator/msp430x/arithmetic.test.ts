import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { runs } from "../../support/property";
import { CHIPS, on } from "./chips";

const results = (machine) => [3, 2, 1, 0].map((word) => machine.peek(`RES${word}`));
const carry = (machine) => machine.peek("MPY32CTL0") & 1;
const preload = (...words) => words.map((word, n) => ` mov #${word}, &RES${3 - n}\n`).join("");

describe.each(CHIPS)("the %s's multiplier", (chip) => {
  const { run } = on(chip);

  test.each([
    ["MPY", 0xffff, 0xffff, [0, 0, 0xfffe, 0x0001], 0, 0],
    ["MPYS", 0xffff, 0xffff, [0, 0, 0, 1], 0, 0],
    ["MPYS", 0xfffe, 3, [0xffff, 0xffff, 0xffff, 0xfffa], 0xffff, 1],
  ])("%s of %i and %i", (mode, first, second, expected, extension, sign) => {
    const machine = run(` mov #${first}, &${mode}\n mov #${second}, &OP2\n mov &RESLO, r4\n mov &RESHI, r5`);
    expect(results(machine)).toEqual(expected);
    expect([machine.register(5), machine.register(4)]).toEqual(expected.slice(2));
    expect([machine.peek("SUMEXT"), carry(machine)]).toEqual([extension, sign]);
  });

  test("products of every width and sign are exact", () => {
    const operand = fc.record({ value: fc.bigInt(0n, 0xffffffffn), wide: fc.boolean() });
    const property = fc.property(operand, operand, fc.boolean(), (a, b, signed) => {
      const mode = signed ? "MPYS" : "MPY";
      const write = ({ value, wide }, short, long) =>
        wide
          ? ` mov #${value & 0xffffn}, &${long}L\n mov #${value >> 16n}, &${long}H\n`
          : ` mov #${value & 0xffffn}, &${short}\n`;
      const read = ({ value, wide }) => BigInt[signed ? "asIntN" : "asUintN"](wide ? 32 : 16, value);
      const words = results(run(write(a, mode, `${mode}32`) + write(b, "OP2", "OP2")));
      expect(words.reduce((sum, word) => (sum << 16n) | BigInt(word), 0n)).toBe(BigInt.asUintN(64, read(a) * read(b)));
    });
    fc.assert(property, runs(20));
  });

  test("a byte is sign-extended only for a signed operation", () => {
    expect(run(" mov.b #0xfe, &MPYS_B\n mov.b #0xfd, &OP2_B").peek("RESLO")).toBe(6);
    expect(run(" mov #-1, &MPY\n mov.b #0xfe, &MPY_B\n mov.b #0xfd, &OP2_B").peek("RESLO")).toBe(0xfe * 0xfd);
  });

  test("MAC adds to the result, keeps its first operand, and shows the carry in SUMEXT", () => {
    const machine = run(
      `${preload(0, 0, 0xffff, 0xfff0)} mov #3, &MAC\n mov #5, &OP2\n mov &SUMEXT, r4\n mov #1, &OP2`,
    );
    expect(machine.register(4)).toBe(0);
    expect([machine.peek("RESHI"), machine.peek("RESLO"), machine.peek("SUMEXT")]).toEqual([0, 2, 1]);
  });

  test("after a MACS that overflows, the sign and the carry differ", () => {
    const machine = run(`${preload(0, 0, 0x7fff, 0xffff)} mov #1, &MACS\n mov #1, &OP2`);
    expect([machine.peek("RESHI"), machine.peek("SUMEXT"), carry(machine)]).toEqual([0x8000, 0xffff, 0]);
  });

  test("the last address written sets the first operand's width, and OP2H alone does nothing", () => {
    expect(results(run(" mov #7, &MPY32H\n mov #2, &MPY32L\n mov #3, &OP2\n mov #9, &OP2H"))).toEqual([0, 0, 0, 6]);
  });

  test("the fractional mode shifts the result only as it is read", () => {
    const machine = run(`
      bis #MPYFRAC, &MPY32CTL0
      mov #0x4000, &MPYS
      mov #0xC000, &OP2
      mov &RES1, r4
      bic #MPYFRAC, &MPY32CTL0`);
    expect([machine.register(4), machine.peek("RES1")]).toEqual([0xe000, 0xf000]);
  });

  test("-1.0 times -1.0 saturates", () => {
    const machine = run(" mov #MPYSAT|MPYFRAC, &MPY32CTL0\n mov #0x8000, &MPYS\n mov #0x8000, &OP2");
    expect(results(machine).slice(2)).toEqual([0x7fff, 0xffff]);
  });

  // The three cases of saturation, and their results, are those of SLAU445 sections 16.2.4.2 and 16.2.5.
  test("a sum that overflows reads as the highest value", () => {
    const machine = run(
      ` mov #MPYSAT|MPYFRAC, &MPY32CTL0\n${preload(0, 0, 0x7fff, 0xfa60)} mov.b #0x50, &MACS_B\n mov.b #0x12, &OP2_B`,
    );
    expect(results(machine).slice(2)).toEqual([0x7fff, 0xffff]);
  });

  test("a short MACS after a long product starts from the saturated low half", () => {
    const machine = on(chip).load(`
      mov #MPYSAT, &MPY32CTL0
      mov #0x52C5, &MPY32L
      mov #0x6153, &MPY32H
      mov #0x01AB, &OP2L
      mov.b #0x23, &OP2H_B
short:
      mov #0xCCC3, &MACS
      mov #0xFFB6, &OP2`);
    machine.runTo("short");
    expect(results(machine)).toEqual([0x000d, 0x4f06, 0xa6ea, 0x0e97]);
    machine.runTo("done");
    expect(results(machine).slice(2)).toEqual([0x7fff, 0xffff]);
  });

  test("a carry that does not match the preloaded result saturates it", () => {
    const machine = run(
      `${preload(0, 0, 0, 0)} mov #MPYSAT|MPYC, &MPY32CTL0\n mov.b #0x82, &MACS_B\n mov.b #0x4F, &OP2_B`,
    );
    expect(results(machine).slice(2)).toEqual([0x8000, 0]);
  });

  test("a handler can save and restore an operation that is half set up", () => {
    const saved = ["MPY32CTL0", "RES3", "RES2", "RES1", "RES0", "MPY32H", "MPY32L", "OP2H", "OP2L"];
    const machine = run(`${preload(0, 0, 0, 100)} mov #-2, &MACS
${saved.map((name) => ` push &${name}`).join("\n")}
      mov #1234, &MPY32L
      mov #1234, &MPY32H
      mov #77, &OP2
${saved.map((_, n) => ` pop &${saved.at(-1 - n)}`).join("\n")}
      mov #7, &OP2`);
    expect(results(machine)).toEqual([0, 0, 0, 86]);
  });
});

describe.each(CHIPS)("the %s's CRC", (chip) => {
  const { run } = on(chip);
  const bytes = (register) => [..."123456789"].map((digit) => ` mov.b #'${digit}', &${register}_L\n`).join("");
  const words = (register) =>
    `${[0x3231, 0x3433, 0x3635, 0x3837].map((word) => ` mov #${word}, &${register}\n`).join("")} mov.b #'9', &${register}_L\n`;

  // SLAU445 example 11-2. 0x29B1 is also the catalogued check value of CRC-16/CCITT-FALSE.
  test.each([
    ["CRCDI", 0x89f6, 0x6f91],
    ["CRCDIRB", 0x29b1, 0x8d94],
  ])("of 123456789 through %s", (register, signature, reversed) => {
    for (const feed of [bytes, words]) {
      const machine = run(` mov #0xFFFF, &CRCINIRES\n${feed(register)}`);
      expect([machine.peek("CRCINIRES"), machine.peek("CRCRESR")]).toEqual([signature, reversed]);
    }
  });

  test("is 0 once the reversed signature has gone in too", () => {
    expect(run(`${words("CRCDI")} mov &CRCRESR, &CRCDI`).peek("CRCINIRES")).toBe(0);
  });

  test("of the device descriptors is the one that they hold", () => {
    const machine = run(`
      mov #0x1A04, r4
next: mov.b @r4+, &CRCDIRB_L
      cmp #${chip === "FR2355" ? "TLV_CRC_END" : "TLV_END"} + 1, r4
      jne next`);
    expect(machine.peek("CRCINIRES")).toBe(machine.peek(0x1a02));
    expect(machine.peek(0x1a04)).toBe(chip === "FR2355" ? 0x830c : 0x2955);
  });
});
