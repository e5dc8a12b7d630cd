// Seeded random code that mostly stays on its rails, so that it runs long enough to be translated.

import { encode, MNEMONICS, PC, SP, SR } from "../../../chip";

export function randomness(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const below = (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return Math.floor(((state >>> 0) / 2 ** 32) * limit);
  };
  return { below, pick: (items) => items[below(items.length)], chance: (percent) => below(100) < percent };
}

const register = (number) => ({ mode: "register", register: number });
export const immediate = (value) => ({ mode: "immediate", value });
export const absolute = (value) => ({ mode: "absolute", value });
const label = (name) => ({ mode: "symbolic", label: name });
const addressOf = (name) => ({ mode: "immediate", label: name, long: true });
export const op = (mnemonic, operands = [], more = {}) => ({ mnemonic, operands, ...more });

const POINTERS = [4, 5, 6];
const DATA = [7, 8, 9, 10, 11, 12, 13, 14];
const COUNTER = 15;
const EDGES = [0, 1, 2, 4, 8, -1, 0x7f, 0x80, 0xff, 0x7fff, 0x8000, 0x99, 0x9999];
const JUMPS = ["jne", "jeq", "jnc", "jc", "jn", "jge", "jl", "jmp"];
const SUBROUTINES = 3;

/**
 * `plan` gives the `cpu`, the `code` address in writable memory, 64 bytes of `data`, the `stack`'s top, the `peripherals`
 * that may be accessed at random, and the instructions for `setUp` and for the end of the interrupt handler, `acknowledge`.
 */
export function randomProgram(seed, plan) {
  const { below, pick, chance } = randomness(seed);
  const extended = plan.cpu.bits === 20;
  const computing = MNEMONICS.filter(
    ({ opcode, emulation, msp430x }) =>
      opcode &&
      !emulation &&
      (extended || !msp430x) &&
      !["jump", "reti", "calla", "multiple"].includes(opcode.format) &&
      opcode.operation !== "push" &&
      opcode.operation !== "call",
  );
  let labels = 0;

  const address = () => (chance(10) ? pick(plan.peripherals) : plan.data + (below(48) & (chance(97) ? ~1 : ~0)));
  const inMemory = () =>
    pick([
      () => absolute(address()),
      () => ({ mode: "symbolic", value: address() }),
      () => ({ mode: "indexed", register: pick(POINTERS), value: 2 * below(4) }),
    ])();
  const source = () =>
    pick([
      () => register(chance(85) ? pick(DATA) : below(7)),
      () => immediate(chance(60) ? pick(EDGES) : below(extended && chance(30) ? 0x100000 : 0x10000)),
      () => ({ mode: pick(["indirect", "autoincrement"]), register: pick(POINTERS) }),
      () => (chance(20) ? { mode: "indexed", register: SP, value: 0 } : inMemory()),
    ])();
  const destination = () => (chance(70) ? register(chance(95) ? pick(DATA) : pick([3, ...POINTERS])) : inMemory());
  const valid = (make) => {
    for (;;) {
      const written = make();
      if (!encode(written, plan.code, plan.cpu).problem) return written;
    }
  };

  const compute = () =>
    valid(() => {
      const { name, sizes, operands } = pick(computing);
      const make = {
        src: source,
        dst: destination,
        Rdst: () => register(pick(DATA)),
        "#n": () => immediate(1 + below(4)),
      };
      const repeat = chance(15) ? pick([{ count: 1 + below(16) }, { register: pick(DATA) }]) : undefined;
      return op(
        name,
        operands.map((role) => make[role]()),
        { size: pick(sizes), repeat, zeroCarry: chance(5) },
      );
    });
  const aim = () => POINTERS.map((pointer) => op("mov", [immediate(address()), register(pointer)]));

  function pushAndPop(inside) {
    if (extended && chance(40)) {
      const [operands, size] = [[immediate(1 + below(3)), register(pick(DATA))], pick(["w", "a"])];
      return [op("pushm", operands, { size }), ...inside, op("popm", operands, { size })];
    }
    const [x, size] = extended && chance(40) ? ["x", pick(["b", "w", "a"])] : ["", pick(["b", "w"])];
    const push = valid(() => op(`push${x}`, [source()], { size }));
    return [push, ...inside, valid(() => op(`pop${x}`, [destination()], { size }))];
  }

  function statement(depth, firstCallee, looping) {
    const inside = (loops = looping) => sequence(1 + below(4), depth + 1, firstCallee, loops);
    const here = `L${labels++}`;
    const roll = depth > 2 ? 99 : below(100);
    if (roll < 12) return [op(pick(JUMPS), [label(here)]), ...inside(), here];
    if (roll < 18 && !looping) {
      const start = op("mov", [immediate(1 + below(6)), register(COUNTER)]);
      return [start, here, ...aim(), ...inside(true), op("dec", [register(COUNTER)]), op("jne", [label(here)])];
    }
    if (roll < 24) return pushAndPop(inside());
    if (roll < 26)
      return [op("sub", [immediate(4), register(SP)]), ...inside(), op("add", [immediate(4), register(SP)])];
    if (roll < 33 && firstCallee < SUBROUTINES) {
      const callee = firstCallee + below(SUBROUTINES - firstCallee);
      const call = extended && callee % 2 ? "calla" : "call";
      const target = addressOf(`sub${callee}`);
      // RET after CALLA leaves a word on the stack.
      if (extended && call === "call" && chance(20)) return [op("calla", [target]), op("incd", [register(SP)])];
      return chance(70) ? [op(call, [target])] : [op("mov", [target, register(7)]), op(call, [register(7)])];
    }
    if (roll < 35) return [op(pick(["setc", "clrc", "setz", "setn", "clrn", "eint", "eint", "dint"]))];
    if (roll < 37) return [op("mov", [addressOf(here), register(8)]), op("br", [register(8)]), compute(), here];
    if (roll < 38) return [op("push", [addressOf(here)]), op("ret"), here];
    if (roll < 40) {
      const skip = [op("and", [immediate(2), register(9)]), op("add", [register(9), register(PC)])];
      return [...skip, op("swpb", [register(10)])];
    }
    if (roll < 42) {
      // Overwrites the immediate of an instruction that comes next, or has just run.
      const patch = op("mov", [register(pick(DATA)), { mode: "absolute", label: here, offset: 2 }]);
      const patched = [here, op("add", [{ ...immediate(3), long: true }, register(pick(DATA))])];
      const rarely = [
        op("bit", [immediate(pick([0, 0x1f, 0xff])), register(pick(DATA))]),
        op("jne", [label(`${here}x`)]),
        patch,
        `${here}x`,
      ];
      return chance(50) ? [...rarely, ...patched] : [...patched, ...rarely];
    }
    if (roll < 43) return [op("bis", [immediate(below(8)), register(SR)])];
    if (roll < 45) return [op("add", [register(SR), register(pick(DATA))])];
    return [compute()];
  }

  function sequence(length, depth, firstCallee, looping) {
    return Array.from({ length }, () => statement(depth, firstCallee, looping)).flat();
  }

  const subroutines = Array.from({ length: SUBROUTINES }, (_, index) => [
    `sub${index}`,
    ...sequence(1 + below(5), 1, index + 1, true),
    op(extended && index % 2 ? "reta" : "ret"),
  ]);
  return link(plan, [
    "start",
    op("mov", [immediate(plan.stack), register(SP)]),
    ...(plan.setUp ?? []),
    "main",
    ...aim(),
    ...sequence(5 + below(20), 0, 0, false),
    op("br", [addressOf("main")]),
    ...subroutines.flat(),
    "handler",
    ...sequence(below(4), 2, SUBROUTINES, true),
    ...(plan.acknowledge ?? []),
    op("reti"),
  ]);
}

/** Lays out labels and instructions. The first pass finds the labels, and no length depends on them. */
function link({ code, cpu }, items) {
  const labels = {};
  let words;
  for (let pass = 0; pass < 2; pass++) {
    words = [];
    for (const item of items) {
      const address = code + 2 * words.length;
      const resolve = (operand) =>
        operand.label ? { ...operand, value: (labels[operand.label] ?? code) + (operand.offset ?? 0) } : operand;
      if (typeof item === "string") labels[item] = address;
      else words.push(...encode({ ...item, operands: item.operands.map(resolve) }, address, cpu).words);
    }
  }
  return { labels, segment: { address: code, bytes: new Uint8Array(Uint16Array.from(words).buffer) } };
}
