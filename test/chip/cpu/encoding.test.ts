import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decode, disassemble, findDevice, isRegister, MSP430, MSP430X, SIZE_MASK } from "../../../chip";
import { build, tryBuild } from "../../support/assemble";
import { testWith } from "../../support/tools";
import { runs } from "../../support/property";

const DEVICES = new Map([
  [MSP430, findDevice("g2553")],
  [MSP430X, findDevice("fr2355")],
]);

const reader = (words, start) => (address) => words[(address - start) / 2] ?? 0;
const startOf = (cpu) => build(" nop", { device: DEVICES.get(cpu) }).segments[0].address;

function wordsOf(text, cpu) {
  const { bytes } = build(` ${text}`, { device: DEVICES.get(cpu) }).segments[0];
  return [...new Uint16Array(Uint8Array.from(bytes).buffer)];
}

// From the bit layouts of SLAU321 section 3.4 and SLAU445 section 4.6.1. The G2553's code starts at 0xC000.
// prettier-ignore
describe.each([
  [MSP430, "sxt R7", [0x1187]],
  [MSP430, "rra R7", [0x1107]],
  [MSP430, "mov #8, R5", [0x4235]],
  [MSP430, "mov #0x0003, R5", [0x4035, 3]],
  [MSP430, "mov 0xC100, 0xC200", [0x4090, 0x00fe, 0x01fc]],
  [MSP430, "jmp 0xC000", [0x3fff]],
  [MSP430, "jne 0xC400", [0x21ff]],
  [MSP430, "ret", [0x4130]],
  [MSP430, "reti", [0x1300]],
  [MSP430X, "pushm #1, R10", [0x150a]],
  [MSP430X, "pushm.a #1, R10", [0x140a]],
  [MSP430X, "popm.a #5, R13", [0x1649]],
  [MSP430X, "popm #5, R13", [0x1749]],
  [MSP430X, "xorx.a R9, R8", [0x1800, 0xe948]],
  [MSP430X, "xorx.a #0x12345, 0x45678(R15)", [0x1884, 0xe0ff, 0x2345, 0x5678]],
  [MSP430X, "swpbx.a R5", [0x1800, 0x1085]],
  [MSP430X, "sxtx R5", [0x1840, 0x1185]],
  [MSP430X, "pushx.b &0x12345", [0x1841, 0x1252, 0x2345]],
  [MSP430X, "rrux R6", [0x1940, 0x1006]],
  [MSP430X, "rpt #4 || rrax.a R5", [0x1803, 0x1145]],
  [MSP430X, "rpt R9 || addx R4, R5", [0x18c9, 0x5405]],
  [MSP430X, "mova @R9, R8", [0x0908]],
  [MSP430X, "mova @R9+, R8", [0x0918]],
  [MSP430X, "mova &0x12345, R8", [0x0128, 0x2345]],
  [MSP430X, "mova -2(R9), R8", [0x0938, 0xfffe]],
  [MSP430X, "mova R9, &0x12345", [0x0961, 0x2345]],
  [MSP430X, "mova R9, 4(R8)", [0x0978, 4]],
  [MSP430X, "mova #0x12345, R8", [0x0188, 0x2345]],
  [MSP430X, "cmpa #0x12345, R8", [0x0198, 0x2345]],
  [MSP430X, "adda #0x12345, R8", [0x01a8, 0x2345]],
  [MSP430X, "suba #0x12345, R8", [0x01b8, 0x2345]],
  [MSP430X, "mova R9, R8", [0x09c8]],
  [MSP430X, "cmpa R9, R8", [0x09d8]],
  [MSP430X, "adda R9, R8", [0x09e8]],
  [MSP430X, "suba R9, R8", [0x09f8]],
  [MSP430X, "reta", [0x0110]],
  [MSP430X, "rrcm.a #2, R5", [0x0445]],
  [MSP430X, "rram #3, R5", [0x0955]],
  [MSP430X, "rlam.a #4, R5", [0x0e45]],
  [MSP430X, "rrum #1, R5", [0x0355]],
  [MSP430X, "calla R5", [0x1345]],
  [MSP430X, "calla 4(R5)", [0x1355, 4]],
  [MSP430X, "calla @R5", [0x1365]],
  [MSP430X, "calla @R5+", [0x1375]],
  [MSP430X, "calla &0x12345", [0x1381, 0x2345]],
  [MSP430X, "calla #0x1AA04", [0x13b1, 0xaa04]],
])("$1", (cpu, text, words) => {
  test("assembles", () => expect(wordsOf(text, cpu)).toEqual(words));
  test("disassembles", () => {
    expect(disassemble(reader(words, 0xc000), 0xc000, cpu)).toMatchObject({ text, length: 2 * words.length });
  });
});

test("an index on R3 is refused, since the CPU would take its word for an instruction", () => {
  const { diagnostics } = tryBuild(" mov 0(r3), r6");
  expect(diagnostics.filter(({ severity }) => severity === "error")).toMatchObject([{ message: /R3/ }]);
});

/** What an instruction does, in a form that is the same for each way of encoding that. */
function meaning(instruction) {
  const { operation, size, source, destination, count, repeat, zeroCarry, format, extended } = instruction;
  const canonical = (operand) => {
    if (operand?.mode === "immediate") return { constant: operand.value & SIZE_MASK[size] };
    if (isRegister(operand, 3) && operand === source) return { constant: 0 };
    if (operand?.mode === "symbolic" || operand?.mode === "absolute") return { address: operand.value };
    if (operand?.mode !== "indexed") return operand;
    if (operand.value === 0) return { mode: "indirect", register: operand.register };
    return { ...operand, wraps: !extended && (format === "double" || format === "single") };
  };
  const doubles = operation === "rla" && count === 1;
  const operands = [doubles ? destination : source, destination].map(canonical);
  return { operation: doubles ? "add" : operation, size, operands, count, repeat, zeroCarry };
}

const word = fc.oneof(
  fc.nat(0xffff).map((value) => Math.imul(value, 40503) & 0xffff),
  fc.constantFrom(0, 1, 2, 4, 8, 0xff, 0x8000, 0xffff),
);
const anyWords = fc.tuple(
  fc.oneof(
    word,
    word.map((value) => value & 0x1fff),
  ),
  word,
  word,
  word,
);

test.each([MSP430, MSP430X])("what the disassembler prints assembles to the same, on the $kind", (cpu) => {
  const start = startOf(cpu);
  const property = fc.property(anyWords, (words) => {
    const { text, instruction } = disassemble(reader(words, start), start, cpu);
    const again = wordsOf(text, cpu);
    if (instruction) expect(meaning(decode(reader(again, start), start, cpu)), text).toEqual(meaning(instruction));
    else expect(again).toEqual([words[0]]);
  });
  fc.assert(property, runs(800));
});

testWith("llvm-mc")(
  "LLVM encodes each two-operand form of the disassembler's text to the words that it came from",
  () => {
    const forms = [];
    for (let first = 0x4000; first <= 0xffff; first += 7) {
      const words = [first, 0x1234, 0x2346];
      const { text, instruction, length } = disassemble(reader(words, 0), 0, MSP430);
      const operands = [instruction.source, instruction.destination];
      // LLVM takes a symbolic operand's number for the distance, lacks some forms on R0 to R3, and cannot move @Rn+ to memory.
      const comparable =
        operands.every((operand) => operand.mode !== "symbolic" && !(operand.register < 4)) &&
        (first & 0x8f) !== 0x83 &&
        (first & 0xf0b0) !== 0x40b0;
      if (comparable && !(instruction.size === "b" && instruction.source.long))
        forms.push({ text, words: words.slice(0, length / 2) });
    }
    const input = forms.map(({ text }) => text.toLowerCase()).join("\n");
    const listing = execFileSync("llvm-mc", ["-triple=msp430", "-show-encoding"], { input, encoding: "utf8" });
    const encoded = [...listing.matchAll(/encoding: (\[.*\])/g)].map(([, bytes]) =>
      Uint8Array.from(bytes.match(/0x\w+/g), Number),
    );
    expect(forms.length).toBeGreaterThan(3000);
    expect(
      encoded.map((bytes, index) => ({ text: forms[index].text, words: [...new Uint16Array(bytes.buffer)] })),
    ).toEqual(forms);
  },
);
