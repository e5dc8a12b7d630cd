// Lints on interrupts and low-power modes.

import type { Fix } from "../../assembler";
import { type Bit, type Device, type InterruptSource, type Module, SP, SR, type Vector } from "../../chip";
import { inRegister, writtenSource } from "../access";
import { cached, groupBy, uniqueBy } from "../collections";
import { handlerLines, indentedLike, SPELLINGS } from "../templates";
import { insert } from "../text";
import type { Code, RegisterStep, Step } from "./code";
import { bitsSet, GIE, isReti, isSleep, writes } from "./effects";
import { flowOf } from "./flow";
import { addInstruction, rewrite, type Rule } from "./rule";

interface Interrupt {
  readonly module: Module;
  readonly source: InterruptSource;
  readonly vector: Vector;
}

const interruptsByEnableRegister = cached(({ modules, vectors }: Device) => {
  const interrupts = modules.flatMap((module) =>
    (module.interrupts ?? []).flatMap((source): Interrupt[] => {
      const vector = vectors.find(({ name }) => name === source.vector);
      return vector ? [{ module, source, vector }] : [];
    }),
  );
  return groupBy(interrupts, ({ source }) => source.enable.register);
});

function isMaskable({ name }: Vector): boolean {
  return name !== "RESET" && !name.endsWith("NMI");
}

function setsBit(step: RegisterStep, { register, mask }: Bit): boolean {
  return step.to.place.register.name === register && (inRegister(step.to, bitsSet(step)) & mask) !== 0;
}

/** Each interrupt that an instruction enables, with that instruction. */
const enabled = cached((code: Code) =>
  code.registerWrites.flatMap((step) => {
    const interrupts = interruptsByEnableRegister(code.device).get(step.to.place.register.name) ?? [];
    return interrupts.filter(({ source }) => setsBit(step, source.enable)).map((each) => ({ ...each, step }));
  }),
);

/** A value that we cannot see may hold GIE too. */
const mayEnableInterrupts = cached((code: Code) =>
  code.steps.some((step) => {
    const { operation, destination } = step.instruction;
    const reachesSr = writes(step, SR) || (destination?.mode === "indexed" && destination.register === SP);
    return reachesSr && operation !== "bic" && operation !== "and" && ((step.immediate ?? GIE) & GIE) !== 0;
  }),
);

function handlerOf(code: Code, vector: Vector): number | undefined {
  const address = code.vectors.get(vector);
  return address === 0 || address === 0xffff ? undefined : address;
}

/** The handler goes at the end of the file that enables the interrupt, or before its end directive. */
function addHandler(code: Code, { statement: { file } }: Step, vector: Vector): Fix | undefined {
  const name = `${vector.name}_ISR`;
  const { analysis, dialect } = code;
  const isAbsolute = analysis.statements.some(({ directive }) => /^\.?org$/i.test(directive?.name ?? ""));
  const usesSections = analysis.statements.some(({ directive }) => directive?.name === "RSEG");
  if ((isAbsolute && !usesSections) || analysis.symbols.some((symbol) => symbol.name === name)) return undefined;
  const lines = analysis.files.get(file)?.lines ?? [];
  const end = analysis.statements.find((each) => each.file === file && /^\.?end$/i.test(each.operation?.text ?? ""));
  const rows = [SPELLINGS[dialect].codeSection, ...handlerLines(dialect, vector, name, []).slice(0, -1)];
  const text = indentedLike(analysis, file, rows).join("\n");
  const edit = end
    ? insert(file, end.line, 1, `\n${text}\n`)
    : insert(file, lines.length, (lines.at(-1)?.length ?? 0) + 1, `\n${text}\n`);
  return { title: `Add a handler for ${vector.name}_VECTOR`, edits: [edit] };
}

/** A timer has two vectors with names that are easily mixed up. */
function mixUp(code: Code, { module, vector }: Interrupt): string {
  const own = module.kind === "timer" ? module.interrupts?.map((source) => source.vector) : undefined;
  const sibling = [...code.vectors.keys()].find((other) => other !== vector && own?.includes(other.name));
  return sibling ? ` It does not go to ${sibling.name}_VECTOR, which has one.` : "";
}

export const missingVector: Rule = {
  code: "missing-vector",
  severity: "warning",
  title: "An enabled interrupt with no vector",
  exactDevice: true,
  wholeProgram: true,
  *check(code) {
    // SYSRIVECT moves the vectors to RAM, where the program fills them as it runs.
    if (!code.entry || code.hasStrayVector || code.analysis.symbols.some(({ name }) => name === "SYSRIVECT")) return;
    const unserved = enabled(code).filter(({ vector }) => handlerOf(code, vector) === undefined);
    for (const interrupt of uniqueBy(unserved, ({ vector }) => vector)) {
      const { step, source, vector } = interrupt;
      const message = `This enables the interrupt of ${source.name}, but ${vector.name}_VECTOR has no handler.`;
      // It does no harm until GIE is set.
      const doubtful = isMaskable(vector) && !mayEnableInterrupts(code);
      yield { step, message: message + mixUp(code, interrupt), fix: addHandler(code, step, vector), doubtful };
    }
  },
};

function servedInterrupt(code: Code): (Interrupt & { step: Step }) | undefined {
  return enabled(code).find(({ vector }) => isMaskable(vector) && handlerOf(code, vector) !== undefined);
}

/** It has given pins to a peripheral, or has left the watchdog to reset it. */
function worksWhileAsleep({ registerWrites }: Code): boolean {
  const holdsWatchdog = (step: RegisterStep): boolean => (bitsSet(step) & step.to.place.register.masks.WDTHOLD) !== 0;
  return (
    registerWrites.some(({ to }) => /^P\w+SEL/.test(to.place.register.name)) || !registerWrites.some(holdsWatchdog)
  );
}

export const endlessSleep: Rule = {
  code: "endless-sleep",
  severity: "warning",
  title: "A sleep that no maskable interrupt can end",
  wholeProgram: true,
  *check(code) {
    if (!code.entry || mayEnableInterrupts(code) || enabled(code).some(({ vector }) => !isMaskable(vector))) return;
    // With no interrupt in use, the program may simply be done.
    const doubtful = !servedInterrupt(code);
    if (doubtful && worksWhileAsleep(code)) return;
    for (const step of code.steps.filter(isSleep)) {
      const written = writtenSource(step.statement);
      const fix = rewrite(code, step, "Set GIE too", [written, `${written?.text}|GIE`]);
      const message = "GIE is never set, so no maskable interrupt can wake the CPU from this sleep.";
      yield { step, message, fix, doubtful };
    }
  },
};

export const interruptsMasked: Rule = {
  code: "interrupts-masked",
  severity: "warning",
  title: "An interrupt with a handler, in a program that never sets GIE",
  wholeProgram: true,
  *check(code) {
    const served = servedInterrupt(code);
    if (!code.entry || !served || mayEnableInterrupts(code) || code.steps.some(isSleep)) return;
    const { step, vector } = served;
    const message = `GIE is never set, so the handler of ${vector.name}_VECTOR never runs. Add eint.`;
    yield { step, message, fix: addInstruction(code, step, "after", "Add eint", ["eint"]) };
  },
};

export const flagNotCleared: Rule = {
  code: "flag-not-cleared",
  severity: "warning",
  title: "A port or timer handler that never clears its flag",
  exactDevice: true,
  wholeProgram: true,
  *check(code) {
    for (const { vector, entry, depths, escapes } of flowOf(code).routines) {
      const interrupt = enabled(code).find((each) => each.vector === vector);
      if (!interrupt || escapes) continue;
      const { module, source } = interrupt;
      if (source.selfClearing || (module.kind !== "port" && module.kind !== "timer")) continue;
      const vectorRegisters = module.registers.map(({ name }) => name).filter((name) => name.endsWith("IV"));
      const others = interrupt.vector.sources.flatMap(({ flag, enable }) => [flag.register, enable.register]);
      const steps = [...depths.keys()];
      if (!steps.some(isReti) || steps.some((step) => mayTouch(step, [...vectorRegisters, ...others]))) continue;
      const ways = [`clear it in ${source.flag.register}`, ...vectorRegisters.map((name) => `read ${name}`)];
      const message = `This handler leaves ${source.name} set, so it runs again as soon as it returns`;
      yield { step: entry, message: `${message}: ${ways.join(" or ")}.` };
    }
  },
};

function mayTouch({ instruction: { operation, destination }, from, to }: Step, registers: readonly string[]): boolean {
  if (operation === "call" || (destination?.mode === "indexed" && destination.register !== SP)) return true;
  return [from, to].some((access) => {
    const paired = access?.written.names.flatMap(({ symbol }) => symbol.header?.places ?? []) ?? [];
    return [access?.place, ...paired].some((place) => place && registers.includes(place.register.name));
  });
}
