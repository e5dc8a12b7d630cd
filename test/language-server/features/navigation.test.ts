import { describe, expect, test } from "vitest";
import { folds } from "../../../language-server/features/folding";
import { definitions, highlights, includeLinks, references } from "../../../language-server/features/navigation";
import { outline, searchSymbols } from "../../../language-server/features/outline";
import { prepareRename, rename } from "../../../language-server/features/rename";
import { semanticTokens } from "../../../language-server/features/semantic-tokens";
import { edited, open, program, type Options } from "../editor";

const place = ({ file, line, column }: { file: string; line: number; column: number }) =>
  `${file.slice("/project/".length)}:${line}:${column}`;

function find(feature: typeof definitions, marked: string, options?: Options) {
  const { source, position } = open(marked, options);
  return feature(source, position).map(place).sort();
}

const LIBRARY = { "delay.asm": "  .def delay\n  .text\ndelay: ret\nown: ret\n" };
const CALLER = "  .ref delay\nRESET: call #de▮lay\nown: jmp own\n";

describe("definition and references", () => {
  test("reach into an include", () => {
    const files = { "pins.inc": "\nLED .equ 1\n" };
    expect(find(definitions, '  .include "pins.inc"\n  mov #L▮ED, r4', { files })).toEqual(["pins.inc:2:1"]);
    expect(find(definitions, '  .include "pi▮ns.inc"', { files })).toEqual(["pins.inc:1:1"]);
    expect(includeLinks(open('  .include "PINS.inc"', { files }).source).map(({ path }) => path)).toEqual([
      "/project/pins.inc",
    ]);
  });

  test("follow a global into another source, and keep two files' own names apart", () => {
    expect(find(references, CALLER, { files: LIBRARY })).toEqual([
      "delay.asm:1:8",
      "delay.asm:3:1",
      "main.asm:1:8",
      "main.asm:2:14",
    ]);
    expect(find(highlights, CALLER, { files: LIBRARY })).toHaveLength(2);
    expect(find(references, CALLER.replace("▮", "").replace("jmp ", "jmp ▮"), { files: LIBRARY })).toEqual([
      "main.asm:3:1",
      "main.asm:3:10",
    ]);
  });

  test("tell local labels apart", () => {
    expect(find(definitions, "$1 nop\n  .newblock\n$1 nop\n  jmp ▮$1")).toEqual(["main.asm:3:1"]);
    expect(find(definitions, "1: nop\n  jmp ▮1f\n1: nop", { dialect: "gnu" })).toEqual(["main.asm:3:1"]);
  });

  test("work on macros, their parameters and substitutions", () => {
    const text = "load .macro n\n  mov #n, r4\n  .endm\n  load 1\n  load 2";
    expect(find(references, text.replace("load 1", "▮load 1"))).toHaveLength(3);
    expect(find(definitions, text.replace("#n", "#▮n"))).toEqual(["main.asm:1:13"]);
    expect(find(definitions, "#define COUNT R4\n  inc ▮COUNT", { dialect: "iar" })).toEqual(["main.asm:1:9"]);
  });

  test("work on a line with an error", () => {
    expect(find(definitions, "top: nop\n  mov #▮top,")).toEqual(["main.asm:1:1"]);
  });
});

describe("rename", () => {
  function renamed(marked: string, name: string, options?: Options) {
    const { source, position, text } = open(marked, options);
    return edited(text, rename(source, position, name));
  }

  test("changes uses, and leaves comments, strings and longer names", () => {
    expect(renamed('▮top: jmp top ; top\ntops: .string "top"', "start")).toBe(
      'start: jmp start ; top\ntops: .string "top"',
    );
  });

  test("changes every file", () => {
    const { source, position } = open(CALLER, { files: LIBRARY });
    expect(edited(LIBRARY["delay.asm"], rename(source, position, "wait"), "/project/delay.asm")).toBe(
      "  .def wait\n  .text\nwait: ret\nown: ret\n",
    );
  });

  test("reaches code that is switched off, and macros that nothing calls", () => {
    const text = "▮top: nop\n  .if 0\n  jmp top\n  .endif\nback .macro\n  jmp top\n  .endm";
    expect(renamed(text, "start")).toBe(text.replace("▮", "").replaceAll("top", "start"));
  });

  test("keeps a parameter's backslash", () => {
    const text = ".macro load ▮n\n  mov #\\n, r4\n.endm\n  load 3";
    expect(renamed(text, "value", { dialect: "gnu" })).toBe(".macro load value\n  mov #\\value, r4\n.endm\n  load 3");
  });

  test.each([
    ["r5", /CPU register/],
    ["mov", /instruction/],
    ["P1OUT", /header/],
    ["other", /already the name of a code label/],
    ["1st", /not a valid name/],
    ["a b", /not a valid name/],
    ["", /not a valid name/],
  ])("refuses the name %j", (name, reason) => {
    expect(() => renamed("▮top: nop\nother: jmp top", name)).toThrow(reason);
  });

  test("refuses a name that a macro's parameter would capture", () => {
    const text = "▮SIZE .equ 3\nload .macro n\n  mov #SIZE+n, r4\n  .endm\n  load 20";
    expect(() => renamed(text, "n")).toThrow(/would change the program/);
  });

  test("refuses a program too large to assemble twice", () => {
    expect(() => renamed("▮top: nop\n .loop 50001\n nop\n .endloop", "start")).toThrow(/up to 50,000 statements/);
  });

  test("refuses what the program does not define", () => {
    for (const line of ["  mov &▮P1OUT, r4", "  mov #▮__STACK_END, SP", "  ▮nop"]) {
      const { source, position } = open(program(line));
      expect(() => prepareRename(source, position)).toThrow(/cannot be renamed|no label/);
    }
  });
});

const STRUCTURED = `; Two lines
; of comment
SIZE .equ 4
twice .macro n
  add n, n
  .endm
; region start
main: call #work
loop: dec r4
  jnz loop
; endregion

work: twice r4
  ret
  .if SIZE > 9
  nop
  .endif
  .bss buffer, SIZE
`;

test("the outline puts a loop's label under its routine", () => {
  const entries = outline(open(STRUCTURED).source);
  expect(
    entries.map(({ name, role, line, endLine, children }) => [
      name,
      role,
      line,
      endLine,
      ...children.map(({ name }) => name),
    ]),
  ).toEqual([
    ["SIZE", "constant", 3, 3],
    ["twice", "macro", 4, 6],
    ["main", "code", 8, 10, "loop"],
    ["work", "code", 13, 14],
    ["buffer", "data", 18, 18],
  ]);
});

test("a search finds symbols in the project's other files", () => {
  const { source } = open(CALLER, { files: LIBRARY });
  expect(searchSymbols([source], "DLY").map(({ span }) => place(span))).toEqual(["delay.asm:3:1"]);
});

test("comments, macros, regions, routines and conditionals fold", () => {
  const ranges = folds(open(STRUCTURED).source).map(({ line, endLine, kind = "" }) =>
    `${line}-${endLine} ${kind}`.trim(),
  );
  expect(ranges).toEqual(["1-2 comment", "4-5", "7-11 region", "8-10", "9-10", "13-14", "15-16"]);
});

test("semantic tokens end at line 300,000", () => {
  const { source } = open(` .end${"\n".repeat(299_999)}a\nb`);
  expect(semanticTokens(source).map(({ line }) => line)).toEqual([300_000]);
});

test("semantic tokens say what each name is, and dim what is skipped", () => {
  const { source } = open(`${STRUCTURED}  mov #MC_1, &TA0CTL`);
  const tokens = semanticTokens(source).map(
    (token) => `${source.textAt(source.span(token.line, token))} ${token.role}`,
  );
  expect(tokens).toEqual(
    expect.arrayContaining([
      "SIZE constant",
      "twice macro",
      "n parameter",
      "work code",
      "buffer data",
      "  nop skipped",
      "MC_1 bit",
      "TA0CTL register",
    ]),
  );
});
