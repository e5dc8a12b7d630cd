import { describe, expect, test } from "vitest";
import { quickFixes } from "../../../language-server/features/quick-fixes";
import { bytesOf, edited, open, program, type Options } from "../editor";
import { SAMPLES } from "../samples";

const codes = (text: string, options?: Options) =>
  open(text, options)
    .diagnostics()
    .map(({ code }) => code);
const MISTAKE = "  mov BIT0, r4";

function fixed(text: string, title: RegExp, options?: Options) {
  const { source, diagnostics } = open(text, options);
  const fixes = quickFixes(source, diagnostics(), { line: 1, endLine: Infinity });
  return edited(text, fixes.find((fix) => title.test(fix.title))!.edits);
}

describe("turning a lint off", () => {
  test.each([
    `${MISTAKE} ; msp430-ignore`,
    `${MISTAKE} ; on purpose; msp430-ignore odd-address, constant-without-hash because`,
    `; msp430-ignore constant-without-hash\n${MISTAKE}`,
    `${MISTAKE}\n  nop\n; msp430-ignore-file constant-without-hash`,
    `go .macro\n${MISTAKE}\n  .endm\n  go ; msp430-ignore constant-without-hash`,
  ])("%j", (lines) => {
    expect(codes(program(lines))).toEqual([]);
  });

  test.each([
    `${MISTAKE} ; msp430-ignore odd-address`,
    `  nop ; msp430-ignore\n${MISTAKE}`,
    `${MISTAKE}\nTEXT .equ 1\n  .asg "; msp430-ignore-file", note`,
  ])("not by %j", (lines) => {
    expect(codes(program(lines))).toEqual(["constant-without-hash"]);
  });

  test("a file's comment stops at the file, and a project's does not", () => {
    const text = program(`  .include "lints.inc"\n${MISTAKE}`);
    expect(codes(text, { files: { "lints.inc": "; msp430-ignore-file" } })).toHaveLength(1);
    expect(codes(text, { files: { "lints.inc": "; msp430-ignore-project constant-without-hash" } })).toEqual([]);
  });

  test("by a setting, but never an error", () => {
    expect(codes(program(MISTAKE), { lintsOff: ["constant-without-hash"] })).toEqual([]);
    expect(codes(program("  jmp nowhere ; msp430-ignore"))).toHaveLength(1);
  });

  test.each([/on this line/, /in this project/])("by the quick fix %s", (title) => {
    expect(codes(fixed(program(`${MISTAKE} ; a comment`), title))).toEqual([]);
  });
});

test("a mistake in a macro is reported once, with its call, and with no fix that would change the other calls", () => {
  const found = open(program(`go .macro\n${MISTAKE}\n  .endm\n  go\n  go`)).diagnostics();
  expect(found).toMatchObject([{ line: 6, expansion: { name: "go", at: { line: 8 } }, fix: undefined }]);
});

test("while a line has an error, only the lints of single lines speak", () => {
  const found = open(program(`${MISTAKE}\n  call #work`, "work: push r4\n  pop\n  ret")).diagnostics();
  expect(found.map(({ severity, line }) => [severity, line])).toEqual([
    ["warning", 5],
    ["error", 9],
  ]);
});

test("a program with no reset vector yet is linted from its start label", () => {
  const text = (label: string) => `  .cdecls C, LIST, "msp430.h"\n${label}: clr &CCSCTL7\n  jmp $`;
  expect(codes(text("RESET")).sort()).toEqual(["locked-register", "no-reset-vector", "watchdog-running"]);
  expect(codes(text("library"))).toEqual(["no-reset-vector"]);
});

test("a mnemonic in column 1 is pointed out, and indented", () => {
  const text = program("  call #work", "work: nop\nret\n  ret");
  expect(codes(text)).toEqual(["column-one"]);
  expect(fixed(text, /indent/i)).toMatch(/\n\s+ret\n {2}ret/);
});

test.each([
  ["jmp", [0x4030]],
  ["jz", [0x2002, 0x4030]],
  ["jlo", [0x2c02, 0x4030]],
  ["jge", [0x3802, 0x4030]],
  ["jn", [0x3001, 0x3c02, 0x4030]],
])("%s out of range becomes a branch", (jump, words) => {
  const text = program(`  ${jump} far\nnear:`, "  .space 1100\nfar: jmp far");
  expect(codes(text)).toEqual(["jump-range"]);
  const code = bytesOf(fixed(text, /br #far/)).at(-1)!;
  const bytes = words.flatMap((word) => [word & 0xff, word >> 8]);
  expect(code.join()).toContain(`92,1,${bytes.join()}`);
});

test.each(["iar", "gnu"] as const)("a missing handler is added in the %s dialect", (dialect) => {
  const text = SAMPLES[dialect].replace(/^\s*(CALL|call) #show$(?![^]*#show)/m, "  bis #CCIE, &TA1CCTL0\n  eint\n$&");
  expect(codes(text, { dialect })).toEqual(["missing-vector"]);
  expect(codes(fixed(text, /Add a handler/, { dialect }), { dialect })).toEqual([]);
});

test("findings beyond a thousand are counted, not listed", () => {
  const diagnostics = open(program(`${MISTAKE}\n`.repeat(1200)), { device: "G2553" }).diagnostics();
  expect(diagnostics.filter(({ code }) => code === "constant-without-hash")).toHaveLength(1000);
  expect(diagnostics.at(-1)).toMatchObject({ code: "limit", message: expect.stringContaining("1200") });
});
