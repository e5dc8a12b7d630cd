import { expect, test } from "vitest";
import { load, record, registers, run } from "./support";

test.each([
  [0, 0, 1, "z"],
  [0, 1, 0, 0],
  [0, 1, 1, 1],
  [1, 0, 0, 0],
  [1, 1, 1, 1],
])("with DIR %i, REN %i and OUT %i the pin is %s", (direction, resistor, output, level) => {
  const machine = run(` mov.b #${direction}, &P1DIR\n mov.b #${resistor}, &P1REN\n mov.b #${output}, &P1OUT`);
  expect([machine.level("P1.0"), machine.peek("P1IN")]).toEqual([level, level === 1 ? 1 : 0]);
});

test("a stimulus overrides a resistor until it lets go", () => {
  const machine = load(" mov.b #BIT3, &P1OUT\n mov.b #BIT3, &P1REN", { stimuli: "1ms P1.3=0\n2ms P1.3=z" });
  const changes = record(machine, "P1.3");
  machine.runFor("3ms");
  expect(changes.slice(1)).toEqual([
    [0.001, 0],
    [0.002, 1],
  ]);
});

test.each([
  ["", ["P1.3 was let go and floats"]],
  [" bis.b #BIT3, &P1REN\n bis.b #BIT3, &P1OUT", []],
])("a button that is let go after %j gives these notes: %j", (setUp, notes) => {
  const machine = run(setUp, { stimuli: "1ms P1.3=0\n2ms P1.3=z\n3ms P1.3=0\n4ms P1.3=z", for: "5ms" });
  expect(machine.findings().map(({ severity, message }) => [severity, message.split(":")[0]])).toEqual(
    notes.map((note) => ["note", note]),
  );
});

test("an output wins over a stimulus, with a warning", () => {
  const machine = run(" mov.b #BIT0, &P1DIR", { stimuli: "0ms P1.0=1" });
  expect([machine.level("P1.0"), machine.codes()]).toEqual([0, ["bad-setting"]]);
});

test("a voltage reads high above half of the supply, whichever of the two changes", () => {
  const machine = load("", { stimuli: "0ms A0=0.55V\n1.5ms VCC=1V" });
  expect([0, 1].map(() => (machine.runFor("1ms"), machine.peek("P1IN")))).toEqual([0, 0x10]);
});

test("port A is P1 and P2 as one word, and pins that the package lacks read 0", () => {
  const machine = run(`
    mov #0FFFFh, &PADIR
    mov #0FAA5h, &PAOUT
    mov &PAIN, R4
    mov.b #1, &PAOUT_H
    mov &PAIN, R5`);
  expect(registers(machine, 4, 2)).toEqual([0x0a25, 0x0125]);
});

test.each([
  ["P1.0", 3, "ACLK"],
  ["P1.1", 3, "SMCLK"],
  ["P1.3", 3, "CxOUT"],
  ["P1.4", 3, "MCLK"],
  ["P1.5", 3, "TA0.1"],
  ["P1.6", 1, "TA0.2"],
  ["P1.6", 2, "TA1.2"],
])("%s with selection %i shows %s", (pin, select, name) => {
  const mask = 1 << Number(pin.at(-1));
  const machine = run(`
    mov.b #${mask}, &P1DIR
    mov.b #${select & 1 ? mask : 0}, &P1SEL0
    mov.b #${select & 2 ? mask : 0}, &P1SEL1`);
  expect(machine.pins().find((each) => each.name === pin)).toMatchObject({ function: name, direction: "out" });
});

test("a peripheral's input keeps its level when its pin is deselected", () => {
  const machine = run(" bis.b #BIT0, &P1SEL0\n bic.b #BIT0, &P1SEL0", {
    stimuli: "0ms P1.0=1\n1ms P1.0=0",
    for: "2ms",
  });
  expect(machine.peek("TA0CCTL1") & 8).toBe(8);
});

test.each([
  [0, [0, 1, 1]],
  [1, [0, 0, 1]],
])("with IES %i only that edge sets the flag, enabled or not", (edge, flags) => {
  const machine = load(` mov.b #${edge}, &P2IES\n clr.b &P2IFG`, { stimuli: "0ms P2.0=0\n1.5ms P2.0=1\n2.5ms P2.0=0" });
  expect(flags.map(() => (machine.runFor("1ms"), machine.peek("P2IFG")))).toEqual(flags);
});

test.each([
  [0, 0, 1],
  [0, 1, 0],
  [1, 0, 0],
  [1, 1, 1],
])("flipping IES from %i with the pin at %i leaves the flag at %i", (edge, level, flag) => {
  const machine = run(` mov.b #${edge}, &P1IES\n clr.b &P1IFG\n xor.b #1, &P1IES`, { stimuli: `0ms P1.0=${level}` });
  expect(machine.peek("P1IFG")).toBe(flag);
});

test("P1IV names the lowest enabled pin, and any access clears that flag alone", () => {
  const machine = run(`
    mov.b #BIT2|BIT4|BIT6, &P1IE
    mov.b #BIT0|BIT2|BIT4|BIT6, &P1IFG
    mov &P1IV, R4
    clr &P1IV`);
  expect([machine.register(4), machine.peek("P1IV"), machine.peek("P1IV"), machine.peek("P1IFG")]).toEqual([
    6, 14, 14, 0x41,
  ]);
});

test("each edge of a wave interrupts", () => {
  const machine = run(" bis.b #BIT1, &P1IE\n bis #LPM4|GIE, SR\nisr: tst &P1IV\n inc R4\n reti", {
    vectors: { PORT1: "isr" },
    stimuli: "1ms P1.1=1kHz",
    for: "100.5ms",
  });
  expect(machine.register(4)).toBe(100);
});

test("an observer of waves hears of a clock on a pin once", () => {
  const machine = load(" mov.b #BIT1, &P1SEL0\n mov.b #BIT1, &P1SEL1\n mov.b #BIT1, &P1DIR");
  const heard = [];
  machine.observe({ pin: (...event) => heard.push(event), wave: (...event) => heard.push(event) });
  machine.runFor("1s");
  expect(heard.filter(([, value]) => value > 1)).toEqual([["P1.1", 125e3]]);
  expect(heard.length).toBeLessThan(3);
});
