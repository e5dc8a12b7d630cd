// Takes each stated limit just under and just over, through the shipped command and the language server.
// TRIALS is a pattern that picks some by name.

import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { WORKLOADS } from "../programs";
import { DIALECT_TRIALS } from "./dialects";
import { IMAGE_TRIALS, STIMULUS_TRIALS } from "./images";
import { openInServer, type Outcome, runCommand } from "./processes";
import { PROJECT_TRIALS } from "./projects";
import { sourceTrials } from "./sources";
import { SPELLINGS } from "./spellings";
import type { Trial } from "./trial";

const MOST_SECONDS = 5;
const MOST_MEGABYTES = 1024;

type Ways = Readonly<Record<string, (folder: string, name: string) => Promise<Outcome>>>;

const build: Ways[string] = (folder, name) => runCommand(folder, ["build", name, "-o", "out.elf"]);
const run = (folder: string, ...args: string[]): Promise<Outcome> =>
  runCommand(folder, ["run", ...args, "--device", "f5529", "--for", "1ms"]);

const SOURCE: Ways = { build, check: (folder, name) => runCommand(folder, ["check", name]), server: openInServer };
const IMAGE: Ways = { build, run };
const STIMULI: Ways = { run: (folder, name) => run(folder, join(WORKLOADS, "endless.asm"), "--stimulus", name) };

export const GROUPS: readonly (readonly [name: string, trials: readonly Trial[], ways: Ways])[] = [
  ...(["ti", "iar", "gnu"] as const).map(
    (name) => [name, [...sourceTrials(SPELLINGS[name]), ...DIALECT_TRIALS[name]], SOURCE] as const,
  ),
  ["project", PROJECT_TRIALS, SOURCE],
  ["image", IMAGE_TRIALS, IMAGE],
  ["board", STIMULUS_TRIALS, STIMULI],
];

function faultOf(
  { refusal }: Trial,
  isOver: boolean,
  { ended, seconds, megabytes, said }: Outcome,
): string | undefined {
  if (!ended) return "it crashed or hung";
  if (seconds >= MOST_SECONDS || megabytes >= MOST_MEGABYTES) return "it is over the budget";
  const refusals = said.split("\n").filter((line) => refusal?.test(line) || line.endsWith("[limit]"));
  if (!isOver) return refusals.length > 0 ? `it was refused: ${refusals[0]}` : undefined;
  if (refusal && !refusals.some((line) => refusal.test(line) && /:\d+:\d+: /.test(line))) {
    return `it was not refused with a place: ${said.slice(0, 200)}`;
  }
  return undefined;
}

async function attempt(trial: Trial, size: number, ways: Ways): Promise<[way: string, outcome: Outcome][]> {
  const root = mkdtempSync(join(tmpdir(), "msp430-lab-"));
  // Discovery looks two folders up.
  const folder = join(root, "a", "b");
  try {
    const inputs = Object.entries(trial.inputs(size));
    for (const [name, content] of inputs) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
    }
    const outcomes: [string, Outcome][] = [];
    for (const [way, measure] of Object.entries(ways)) outcomes.push([way, await measure(folder, inputs[0][0])]);
    return outcomes;
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}

function describe(way: string, { seconds, megabytes, slowest }: Outcome): string {
  const figures = `${way} ${seconds.toFixed(1).padStart(4)} s ${megabytes.toFixed(0).padStart(4)} MB`;
  return slowest ? `${figures} (${slowest})` : figures;
}

export default async function (): Promise<void> {
  const wanted = new RegExp(process.env.TRIALS ?? "");
  const worst = new Map<string, Outcome>();
  const faults: string[] = [];
  let runs = 0;
  for (const [group, trials, ways] of GROUPS) {
    for (const trial of trials.filter(({ name }) => wanted.test(`${group}, ${name}`))) {
      for (const [index, size] of trial.sizes.entries()) {
        const title = `${group}, ${trial.name}, ${index > 0 ? "over" : "under"}`;
        const outcomes = await attempt(trial, size, ways);
        console.log(`${title.padEnd(68)}${outcomes.map((each) => describe(...each)).join("   ")}`);
        for (const [way, outcome] of outcomes) {
          const fault = faultOf(trial, index > 0, outcome);
          if (fault) faults.push(`${title}, ${way}: ${fault}`);
          const { seconds, megabytes } = worst.get(`${group}, ${way}`) ?? outcome;
          const most = {
            seconds: Math.max(seconds, outcome.seconds),
            megabytes: Math.max(megabytes, outcome.megabytes),
          };
          worst.set(`${group}, ${way}`, { ...outcome, ...most, slowest: undefined });
          runs++;
        }
      }
    }
  }
  console.log(`\nThe worst of ${runs} processes`);
  for (const [way, outcome] of worst) console.log(`  ${describe(way.padEnd(16), outcome)}`);
  if (faults.length > 0) throw new Error(`Some limits do not hold:\n${faults.join("\n")}`);
}
