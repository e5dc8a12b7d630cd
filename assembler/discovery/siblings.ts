// Which files are linked together. A folder often holds several programs, and some files that they share.

import { distance } from "fastest-levenshtein";
import { remember } from "../collections";
import type { DialectName } from "../project";
import { LinkedSources, type Providers, wantsOf } from "./linked-sources";
import { folderOf, nameOf } from "./paths";
import type { ProjectFile } from "./project-files";
import { isProgram, type Sources, type Surveyed } from "./sources";
import type { Found } from "./types";

/** Beyond the folder itself, the ones whose sources are worth a look. */
const MAX_SUBFOLDERS = 8;
/** The programs that are tried as the user of a library file. */
const MAX_PROGRAMS = 50;

export function findSiblings(
  path: string,
  dialect: DialectName,
  project: ProjectFile | undefined,
  sources: Sources,
): Found<readonly string[]> {
  const root = sources.surveyed(path);
  const alone: Found<string[]> = { value: [path], reason: { by: "default", text: "on its own" } };
  const inProject = project?.sources.includes(path);
  const stands = isProgram(root) && needsOf([root], dialect).length === 0;
  if (!inProject && stands && !offersMore(root)) return alone;

  const paths = inProject && project ? project.sources : sourcesNear(path, sources);
  const units = paths.filter((other) => other !== path).map((other) => sources.surveyed(other));
  const included = new Set([root, ...units].flatMap(({ parts }) => [...parts.keys()].slice(1)));
  const candidates = units.filter((unit) => !included.has(unit.path));

  const linked = programOf(root, candidates, dialect);
  // A project links all its files, but it too may hold a second program, which is left out of the build by hand.
  const belongs = (unit: Surveyed): boolean =>
    inProject ? !isProgram(unit) || linked.isUsedBy(unit) : linked.isServedBy(unit);
  for (const unit of byLikeness(candidates, path)) {
    if (!linked.units.has(unit) && belongs(unit) && !linked.clashesWith(unit)) linked.add(unit);
  }
  const [first] = linked.units;
  const chosen = new Set([...linked.complete(providersIn(candidates, first)).units].map((unit) => unit.path));
  const value = paths.filter((each) => chosen.has(each));
  if (inProject && project) {
    return { value, reason: { by: "project-file", file: project.path, text: `from ${nameOf(project.path)}` } };
  }
  return chosen.size > 1 ? { value, reason: { by: "symbols", text: "from the symbols that they share" } } : alone;
}

/** The names that these files need from another. */
export function needsOf(units: readonly Surveyed[], dialect: DialectName): string[] {
  const exported = new Set(units.flatMap((unit) => [...unit.exported]));
  return units.flatMap((unit) => wantsOf(unit, dialect)).filter((name) => !exported.has(name));
}

function sourcesNear(path: string, sources: Sources): string[] {
  const folder = folderOf(path);
  const subfolders = sources.foldersIn(folder);
  // A folder of many folders holds other projects, not the parts of this one.
  const near = [folder, ...(subfolders.length <= MAX_SUBFOLDERS ? subfolders : [])].flatMap((each) =>
    sources.filesIn(each),
  );
  return near.includes(path) ? near : [path, ...near];
}

/** Whether another file could have a use for it: it exports more than TI's template does, or lacks its vector. */
function offersMore({ exported, hasResetVector }: Surveyed): boolean {
  return [...exported].some((name) => name !== "RESET" || !hasResetVector);
}

/** `root` with what it needs or, if it is only a library, the program that needs it. */
function programOf(root: Surveyed, candidates: readonly Surveyed[], dialect: DialectName): LinkedSources {
  const providers = providersIn([root, ...candidates], root);
  const own = new LinkedSources(root, dialect).complete(providers);
  if ([...own.units].some(isProgram)) return own;
  const programs = candidates.filter(isProgram);
  for (const program of byLikeness(programs, root.path).slice(0, MAX_PROGRAMS)) {
    const linked = new LinkedSources(program, dialect).complete(providers);
    if (linked.units.has(root)) return linked;
  }
  const main = programs
    .slice(0, MAX_PROGRAMS)
    .find((unit) => !own.clashesWith(unit) && new LinkedSources(unit, dialect).isServedBy(root));
  if (main) own.add(main);
  return own;
}

/** Where several files offer a name, the one named most like `near` comes first. */
function providersIn(candidates: readonly Surveyed[], near: Surveyed): Providers {
  const providers = new Map<string, Surveyed[]>();
  for (const unit of byLikeness(candidates, near.path)) {
    for (const name of unit.exported) remember(providers, name, () => []).push(unit);
  }
  return providers;
}

/** lab2_main.asm goes with lab2_lib.asm rather than with lab1_lib.asm. */
function byLikeness(units: readonly Surveyed[], path: string): Surveyed[] {
  const distances = new Map(units.map((unit) => [unit, distance(unit.path, path)]));
  return [...units].sort((a, b) => (distances.get(a) ?? 0) - (distances.get(b) ?? 0));
}
