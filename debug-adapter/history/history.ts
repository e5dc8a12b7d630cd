// The run so far. The machine is deterministic, so checkpoints and a log of the user's changes give back any moment.

import type { Limits, Machine, Stimulus, Stop } from "../../emulator";
import { applyChange, type Change } from "./changes";
import { Checkpoints } from "./checkpoints";
import { isBefore, type Moment } from "./moment";

export interface HistoryOptions {
  readonly budgetBytes: number;
  /** The host's milliseconds of running between two checkpoints. */
  readonly spacing?: number;
}

/** What the machine is given to do in one go: little enough that even the slowest program soon gives way to Pause. */
const EFFORT = 50_000;
const SPACING = 8;

export class History {
  /** Whether the machine is going over ground that it has covered before. */
  replaying = false;

  private readonly checkpoints: Checkpoints;
  private readonly spacing: number;
  private readonly log: { readonly moment: Moment; readonly change: Change }[] = [];
  private applied = 0;
  /** The furthest that the run has got, while the machine is behind that. */
  private frontier: Moment | undefined;
  private sinceCheckpoint = 0;

  constructor(
    private readonly machine: Machine,
    options: HistoryOptions,
  ) {
    this.checkpoints = new Checkpoints(machine.snapshot(), options.budgetBytes);
    this.spacing = options.spacing ?? SPACING;
  }

  get now(): Moment {
    return { steps: this.machine.steps, time: this.machine.time };
  }

  /** The earliest moment that can be gone back to. */
  get start(): Moment {
    return this.checkpoints.first.snapshot;
  }

  /** The inputs that the user has given up to now, each with the time at which it acts. */
  get stimuli(): Stimulus[] {
    return this.log.slice(0, this.applied).flatMap(({ moment, change }) => {
      if (change.kind !== "input") return [];
      const { input, time = 0n } = change;
      return [{ input, time: time > moment.time ? time : moment.time }];
    });
  }

  /** Runs a little way, and no further than `limits`. It may end short of them for reasons of its own. */
  advance(limits: Limits): Stop {
    const landmark = this.log.at(this.applied)?.moment ?? this.frontier;
    const bounded = landmark ? tighter(limits, this.limitsTo(landmark)) : limits;
    this.replaying = this.frontier !== undefined;
    const began = performance.now();
    const stop = this.machine.run({ steps: bounded.steps, time: bounded.time, effort: EFFORT });
    this.sinceCheckpoint += performance.now() - began;
    if (landmark) this.catchUp();
    if (this.sinceCheckpoint >= this.spacing) this.checkpoint();
    return stop;
  }

  limitsTo({ steps, time }: Moment): Limits {
    return this.machine.steps < steps ? { steps } : { time };
  }

  /** Makes a change now. Whatever had happened after now can no longer happen. */
  change(change: Change): void {
    const moment = this.now;
    this.log.length = this.applied;
    this.checkpoints.discardAfter(moment);
    this.frontier = undefined;
    this.replaying = false;
    applyChange(this.machine, change);
    this.applied = this.log.push({ moment, change });
  }

  checkpoint(): void {
    const snapshot = this.machine.snapshot();
    this.checkpoints.add({ snapshot, changes: this.applied, cost: this.sinceCheckpoint, bytes: snapshot.bytes });
    this.sinceCheckpoint = 0;
  }

  /** Gives back the memory of a run that will never be gone back into. Its inputs stay known. */
  forget(): void {
    this.checkpoints.discardAfter(this.start);
  }

  /** Goes back to the last checkpoint that `accepts`, or else to the start. */
  rewind(accepts: (moment: Moment) => boolean): void {
    const { snapshot, changes } = this.checkpoints.last(accepts);
    this.frontier ??= this.now;
    this.machine.restore(snapshot);
    this.applied = changes;
    this.sinceCheckpoint = 0;
    this.replaying = true;
    this.catchUp();
  }

  private catchUp(): void {
    while (this.applied < this.log.length && !isBefore(this.machine, this.log[this.applied].moment)) {
      applyChange(this.machine, this.log[this.applied++].change);
    }
    if (this.frontier && !isBefore(this.machine, this.frontier)) this.frontier = undefined;
  }
}

function tighter(one: Limits, other: Limits): Limits {
  return { steps: least(one.steps, other.steps), time: least(one.time, other.time) };
}

function least<T extends number | bigint>(one: T | undefined, other: T | undefined): T | undefined {
  return one === undefined || (other !== undefined && other < one) ? other : one;
}
