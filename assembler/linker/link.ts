// Resolves names, and places sections again and again until no size or address changes.

import type { Assembly } from "../reader/assembly";
import type { Name } from "../reader/name";
import type { Unit } from "../reader/unit";
import { startOf } from "../reporter";
import { readCommands } from "./command-file";
import { describeLabels, type LabelFacts } from "./labels";
import { Layout } from "./layout";
import { devicePlan } from "./plan";
import { Resolver } from "./resolve";

export interface Linked {
  /** Every symbol of the sources, then the linker's own. */
  readonly names: readonly Name[];
  readonly labels: ReadonlyMap<Name, LabelFacts>;
  readonly commandFiles: ReadonlySet<string>;
  /** The symbol that the linker file names as the start. */
  readonly entry: string | undefined;
  readonly stackTop: number;
}

/** After this many passes, an instruction keeps the longest form that it has had. */
const FREE_PASSES = 4;
const MOST_PASSES = 12;
/** What it costs to work a statement out again, beside trying one place for a section. */
const STEPS_PER_TOKEN = 4;

export function link(assembly: Assembly, units: readonly Unit[]): Linked {
  const { project, reporter, dialect } = assembly;
  const commands = readCommands(assembly, reporter.stopped ? undefined : project.linkerFile);
  const resolver = new Resolver(assembly, [...units, ...commands.units.values()]);
  resolver.resolve();
  const { globals } = resolver;
  const linkers = [...globals.values()].filter(({ kind }) => kind === "linker");
  const names = [...units.flatMap(({ symbols }) => symbols.all), ...linkers];

  const allocations = [...commands.allocations, ...devicePlan(project.device)];
  const stackRoom = dialect.stackRoom?.(project.device) ?? 0;
  let stackTop = 0;
  try {
    const layout = new Layout(assembly, { allocations, stackSize: commands.stackSize, stackRoom });
    arrange(assembly, layout, names);
    stackTop = layout.extents.get(".stack")?.end ?? 0;
  } catch (error) {
    reporter.caught(error);
  }
  const labels = describeLabels(assembly.fragments, names);
  return { names, labels, commandFiles: new Set(commands.units.keys()), entry: commands.entry, stackTop };
}

function arrange(assembly: Assembly, layout: Layout, names: readonly Name[]): void {
  const { project, evaluator, reporter, dialect } = assembly;
  const { extents } = layout;
  evaluator.extentOf = (section) =>
    extents.get(section) ?? extents.get(String(dialect.sectionHome(section, project.device)));
  layout.place();
  if (reporter.stopped) return;
  const derived = names.filter(
    ({ kind, expression }) => kind !== "label" && expression && expression.kind !== "number",
  );
  if (!settle(assembly, layout, derived)) {
    const message = "the addresses never settle: the size of some reserved space depends on itself";
    reporter.add({ code: "circular-symbol", message, at: startOf(project.sources[0]) });
  }
  reportProblems(assembly, layout, derived);
}

function settle(assembly: Assembly, layout: Layout, derived: readonly Name[]): boolean {
  const { evaluator, fragments, budgets } = assembly;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    evaluator.moved();
    // In the order of their definitions, each finds those before it worked out, so no chain is followed far.
    for (const name of derived) evaluator.valueOf(name);
    for (const fragment of fragments) budgets.linkSteps.spend(STEPS_PER_TOKEN * fragment.unsettledTokens, fragment.at);
    const moved = fragments.filter((fragment) => !fragment.arrange(evaluator, pass >= FREE_PASSES));
    if (moved.length === 0) return true;
    layout.place();
    if (layout.complaints.length > 0 && canNeverFit(assembly)) return true;
  }
  return false;
}

/** Even with every instruction in one word, the program is larger than all the chip's memory. */
function canNeverFit({ fragments, project }: Assembly): boolean {
  let room = project.device.memory.reduce((sum, { start, end }) => sum + end - start, 0);
  for (const { items } of fragments) {
    for (const { kind, size } of items) room -= kind === "instruction" ? 2 : kind === "data" ? size : 0;
  }
  return room < 0;
}

function reportProblems({ evaluator, fragments, reporter }: Assembly, layout: Layout, derived: readonly Name[]): void {
  for (const complaint of layout.complaints) reporter.add(complaint);
  for (const { items, anchor } of fragments) {
    const problem = anchor && evaluator.evaluate(anchor).problem;
    if (problem) reporter.add(problem);
    for (const { complaints, line } of items) {
      // Sections that do not fit have made-up addresses, so what is out of reach proves nothing.
      const sound = complaints?.filter(({ code }) => layout.complaints.length === 0 || !/range|truncated/.test(code));
      for (const complaint of sound ?? []) reporter.add(complaint, line.expansion);
    }
  }
  for (const name of derived) {
    const { problem } = evaluator.valueOf(name);
    if (problem) reporter.add(problem);
  }
}
