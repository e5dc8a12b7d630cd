// The values of the operands on the last few lines, to be shown beside them.

import { CG, CPU_REGISTERS, endsFlow, hex, type Instruction, type Operand, PC, SIZE_BYTES, SR } from "../../chip";
import { BYTE, formatBriefly, formatValue, Unavailable, type Value, WORD } from "../expressions";
import { isCompiled, type SourceLine, type Target } from "../target";

export interface InlineValue {
  readonly line: number;
  readonly text: string;
}

const MOST_INSTRUCTIONS = 8;

/** Each register or variable is shown once, on the line nearest to the present one that uses it. */
export function inlineValues(target: Target, { file, line }: SourceLine): InlineValue[] {
  if (isCompiled(file)) return [];
  const { lines } = target;
  const seen = new Set<string>();
  const values: InlineValue[] = [];
  for (const each of lines
    .linesWithCode(file)
    .filter((at) => at <= line)
    .slice(-MOST_INSTRUCTIONS)
    .reverse()) {
    // Of a macro's expansions, the one that is running is the one just behind PC.
    const sites = lines.sitesAt(file, each);
    const { address } = sites.findLast((site) => site.address <= target.pc) ?? sites[0];
    const instruction = target.instructionAt(address);
    if (!instruction || lines.entryAt(address)?.line !== each) continue;
    if (each < line && endsFlow(instruction)) break;
    const shown = operandValues(target, instruction).filter(([name]) => !seen.has(name) && seen.add(name));
    if (shown.length > 0) values.unshift({ line: each, text: shown.map((pair) => pair.join(" = ")).join(", ") });
  }
  return values;
}

function operandValues(target: Target, instruction: Instruction): [name: string, text: string][] {
  const { format, operation, source, destination, address } = instruction;
  if (format === "jump") {
    return operation === "jmp" || address !== target.pc
      ? []
      : [["SR", formatValue(target, { kind: "cpu", index: SR })]];
  }
  return [source, destination].flatMap((operand) => {
    const [name, value] = (operand && placeOf(target, instruction, operand)) ?? [];
    if (!name || !value) return [];
    try {
      return [[name, value.kind === "peripheral" ? formatBriefly(target, value) : formatValue(target, value)]];
    } catch (error) {
      if (error instanceof Unavailable) return [[name, "no memory there"]];
      throw error;
    }
  });
}

/** Only the instruction that is about to run still has the address that its pointer gives. */
function placeOf(target: Target, instruction: Instruction, operand: Operand): [string, Value] | undefined {
  const element = SIZE_BYTES[instruction.size] === 1 ? BYTE : WORD;
  const memory = (address: number): Value => ({ kind: "memory", address: address & -element.size, element });
  if (!("register" in operand)) {
    if (operand.mode === "immediate") return undefined;
    const peripheral = target.symbols.registerAt(operand.value);
    return [
      target.symbols.describe(operand.value),
      peripheral ? { kind: "peripheral", ...peripheral } : memory(operand.value),
    ];
  }
  if (operand.register === PC || operand.register === CG) return undefined;
  const own = [...target.registerNames].filter(([, index]) => index === operand.register);
  const name = own.length === 1 ? own[0][0] : CPU_REGISTERS[operand.register].name;
  if (operand.mode === "register" || instruction.address !== target.pc) {
    return [name, { kind: "cpu", index: operand.register }];
  }
  const base = target.machine.register(operand.register);
  if (operand.mode !== "indexed") return [`@${name}`, memory(base)];
  const limit = base <= 0xffff && !instruction.extended ? 0xffff : target.addressLimit - 1;
  const index =
    target.symbols.nameAt(operand.value & limit) ??
    (Math.abs(operand.value) < 256 ? operand.value : hex(operand.value & limit));
  return [`${index}(${name})`, memory((base + operand.value) & limit)];
}
