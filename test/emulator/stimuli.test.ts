import fc from "fast-check";
import { expect, test } from "vitest";
import { findDevice } from "../../chip";
import { formatStimulus, parseDuration, parseInput, parseStimuli, parseStimulus } from "../../emulator";
import { runs } from "../support/property";

const [l092, g2553] = ["l092", "g2553"].map(findDevice);

test.each([
  ["A0=120mV", { kind: "analog", name: "A0", value: 0.12 }],
  ["vcc = 1.3 V", { kind: "analog", name: "VCC", value: 1.3 }],
  ["TEMP=-5°C", { kind: "analog", name: "TEMP", value: -5 }],
  ["p1.3=Z ; let go", { kind: "level", pin: "P1.3", level: "z" }],
  ["RST=0", { kind: "level", pin: "RST", level: 0 }],
  ["CLKIN=32.768kHz", { kind: "wave", pin: "P1.0", hertz: 32768 }],
  ["HFOSC=off", { kind: "oscillator", name: "HFOSC", works: false }],
  ["JMB=0x1234", { kind: "mailbox", word: 0x1234 }],
  ["JMB=0FFh", { kind: "mailbox", word: 0xff }],
])("reads %s", (text, input) => {
  expect(parseInput(text, l092)).toEqual(input);
});

test("serial text keeps its semicolons, escapes and UTF-8", () => {
  expect(parseStimulus('1ms UART="a=;\\"\\r\\xff é" ; sent', g2553).input.bytes).toEqual([
    97, 61, 59, 34, 13, 255, 32, 0xc3, 0xa9,
  ]);
});

test.each([
  ["1us", 10n ** 6n],
  ["2.5 µs", 25n * 10n ** 5n],
  [".1ms", 10n ** 8n],
  ["1.5min", 90n * 10n ** 12n],
  ["2h", 7200n * 10n ** 12n],
  ["30d", 2592000n * 10n ** 12n],
  ["0", 0n],
])("%s is %i picoseconds", (text, time) => {
  expect(parseDuration(text)).toBe(time);
});

test.each([
  ["P1.3=0", /write a time/],
  ["10 P1.3=0", /"10" is not a time/],
  ["-1ms P1.3=0", /is not a time/],
  ["1,5ms P1.3=0", /point for decimals/],
  ["9999d P1.3=0", /ten years/],
  ["1ms P1.7=0", /no input "P1.7". It has P1.0 to P1.6, P2.0 to P2.3, RST, CLKIN, A0 to A3/],
  ["1ms constructor=1", /no input/],
  ['1ms UART="x"', /no input "UART"/],
  ["1ms P1.0=2", /Write 0, 1, z/],
  ["1ms P1.0=0Hz", /is not a frequency/],
  ["1ms A0=120", /V or mV/],
  ["1ms A0=120V", /from 0V to 10V/],
  ["1ms JMB=65536", /0 to 0xFFFF/],
  ["1ms HFOSC=0", /on or off/],
])("refuses %j with its line", (line, message) => {
  const { stimuli, problems } = parseStimuli(`; a comment\r\n\r\n  ${line}\r\n2ms P1.0=1`, l092);
  expect(problems).toMatchObject([
    { line: 3, column: 3, endColumn: 3 + line.length, message: expect.stringMatching(message) },
  ]);
  expect(stimuli).toHaveLength(1);
});

test("a file is put in order of time, and ties keep theirs", () => {
  const { stimuli } = parseStimuli("2ms P1.0=0\n1ms P1.1=0\n2ms P1.2=0", l092);
  expect(stimuli.map(({ input }) => input.pin)).toEqual(["P1.1", "P1.0", "P1.2"]);
});

test("what is written reads back the same", () => {
  const input = fc.oneof(
    fc.constantFrom(0, 1, "z").map((level) => ({ kind: "level", pin: "P2.1", level })),
    fc.integer({ min: 1, max: 1e9 }).map((n) => ({ kind: "wave", pin: "P1.0", hertz: n / 1000 })),
    fc.nat(3.3e7).map((n) => ({ kind: "analog", name: "A3", value: n / 1e7 })),
    fc.array(fc.nat(255)).map((bytes) => ({ kind: "serial", bytes })),
  );
  const stimulus = fc.record({ time: fc.bigInt(0n, 10n ** 19n), input }, { noNullPrototype: true });
  fc.assert(
    fc.property(stimulus, (each) => void expect(parseStimulus(formatStimulus(each), g2553)).toEqual(each)),
    { seed: 8 },
  );
});

test("any text gives stimuli or problems, one for each line", () => {
  const piece = fc.constantFrom(
    ...'1 0 . , - = ; " \\ x ms V Hz P1.0 A0 UART TEMP z é \t'.split(" "),
    " ",
    "9".repeat(30),
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
      const { stimuli, problems } = parseStimuli(`1${pieces.join("")}`, g2553);
      expect(stimuli.length + problems.length).toBe(1);
    }),
    runs(2000),
  );
});

test("a file of nothing but bad lines is given up after a hundred", () => {
  const { problems } = parseStimuli("1s P=1\n".repeat(5000), l092);
  expect([problems.length, problems.at(-1)]).toMatchObject([
    101,
    { line: 101, column: 1, message: "after 100 bad lines, the rest is not read" },
  ]);
});

test("more than 4 MiB is refused whole", () => {
  const { stimuli, problems } = parseStimuli("1s P1.0=1\n".repeat(420_000), l092);
  expect([stimuli, problems.map(({ message }) => message)]).toEqual([[], [expect.stringContaining("limit of 4 MiB")]]);
});
