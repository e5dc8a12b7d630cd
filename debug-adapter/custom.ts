// What the adapter adds to the Debug Adapter Protocol: launch attributes, requests and events. Types only.
// Every time is in simulated seconds, and everything survives JSON.

import type { Diagnostic, DialectName } from "../assembler";
import type { PowerMode } from "../chip";
import type { PinStatus, PowerReport } from "../emulator";

/** Simulated seconds for each real one. */
export type Speed = "realtime" | "max" | number;

/** A relative path starts from `cwd`. */
export interface LaunchAttributes {
  /** A source file, or an ELF, Intel HEX or TI-TXT image. It may be left out where `spiImage` is given. */
  readonly program?: string;
  /** More source files, linked with `program`. Found from the project unless given. */
  readonly sources?: readonly string[];
  readonly device?: string;
  readonly dialect?: DialectName;
  readonly includePaths?: readonly string[];
  /** `{ "NAME": "VALUE" }`, or `["NAME=VALUE", "NAME"]`. */
  readonly defines?: Readonly<Record<string, string | number | boolean>> | readonly string[];
  /** The path of a stimulus file, or its lines. */
  readonly stimulus?: string | readonly string[];
  /** The contents of the SPI memory that an L092 boots from. */
  readonly spiImage?: string;
  /** `realtime` unless given. */
  readonly speed?: Speed;
  readonly stopOnEntry?: boolean;
  readonly noDebug?: boolean;
  /** The folder of `program` unless given. */
  readonly cwd?: string;
  /** The A-POOL comparator's input offset in volts. 0 unless given. */
  readonly comparatorOffset?: number;
  /** The A-POOL comparator's lag in seconds. 0 unless given. */
  readonly comparatorLag?: number;
  /** Whether the 32,768 Hz crystal is fitted. It is unless this says otherwise. */
  readonly crystal?: boolean;
  /** The most memory that is kept for stepping back. 256 unless given. */
  readonly historyMegabytes?: number;
  /** Whether what the UART sends is also written to the Debug Console. It is unless this says otherwise. */
  readonly serialConsole?: boolean;
}

export interface Status {
  /** The name under which chip/ has the device. */
  readonly device: string;
  readonly running: boolean;
  readonly mode: PowerMode;
  readonly cycles: number;
  readonly seconds: number;
  readonly speed: Speed;
}

export interface BoardPin extends PinStatus {
  /** The share of the time since the last event, from 0 to 1, for which it was high. While stopped, its level. */
  readonly duty: number;
}

export interface BoardState extends Status {
  readonly pins: readonly BoardPin[];
  /** Volts at each analog input and output and at VCC; TEMP in degrees Celsius. */
  readonly analog: Readonly<Record<string, number>>;
  readonly power: PowerReport;
  /** What `msp430/waveforms` can show: each port pin, any analog output, `handler` and `mode`. */
  readonly channels: readonly string[];
  /** The pins and analog outputs that have changed since recording began, in the order of `channels`. */
  readonly activeChannels: readonly string[];
  /** The recording covers the time from here to `seconds`. */
  readonly recordedFrom: number;
}

/**
 * One channel over a window, as spans: each lasts from its entry in `times` to the next, and the last to the end of the
 * recording. The first may start before the window. There are at most about two for each pixel.
 *
 * Where `low` equals `high`, the channel held that value and the span starts exactly at an edge. Where they differ, it
 * changed too often to draw, and stayed between them. Both are null where a pin floats or an output is off.
 */
export interface Trace {
  readonly channel: string;
  /** A `digital` value is 0 or 1, an `analog` one is in volts, and a `state` is an index into `labels`. */
  readonly kind: "digital" | "analog" | "state";
  /** The power modes from `active` down, or `main` and then the vectors' names. Empty for the other kinds. */
  readonly labels: readonly string[];
  readonly times: readonly number[];
  readonly low: readonly (number | null)[];
  readonly high: readonly (number | null)[];
}

/** The average over the whole periods of a pin that lie in a window. */
export interface Measurement {
  readonly periods: number;
  readonly period: number;
  /** From 0 to 1. */
  readonly duty: number;
}

export interface Window {
  readonly from: number;
  readonly to: number;
}

type Nothing = Record<string, never>;

/**
 * Each request's arguments and the body of its response. One that cannot be met fails with a message for the user.
 * Those that only look still work after `terminate`, so that a view can go on showing a run that has ended.
 */
export interface CustomRequests {
  "msp430/status": { arguments: Nothing; body: Status };
  "msp430/setSpeed": { arguments: { speed: Speed }; body: Nothing };
  /** The values of the operands on the lines that lead up to `line`, where the frame stands. Lines count from 1. */
  "msp430/inlineValues": {
    arguments: { path: string; line: number };
    body: { values: readonly { line: number; text: string }[] };
  };
  /** Types into the UART. The text is sent as UTF-8. */
  "msp430/serialInput": { arguments: { text: string }; body: Nothing };
  /** Starts or ends the recording and the `msp430/board` events. It may be sent before the launch, and outlasts a restart. */
  "msp430/watchBoard": { arguments: { watch: boolean }; body: Nothing };
  /** Applies and logs a stimulus as the Debug Console takes it: `P1.3=0`, `A0=120mV`, `RST=0`. */
  "msp430/stimulate": { arguments: { stimulus: string }; body: Nothing };
  /** The inputs of this run, as the text of a stimulus file. */
  "msp430/stimuli": { arguments: Nothing; body: { text: string } };
  /** Pauses, and goes back to the first moment at or after this time. A `stopped` event follows. */
  "msp430/goToTime": { arguments: { seconds: number }; body: Nothing };
  "msp430/waveforms": {
    arguments: Window & { channels: readonly string[]; pixels: number };
    body: { traces: readonly Trace[] };
  };
  /** There is no measurement where the window holds no whole period. */
  "msp430/measure": { arguments: Window & { channel: string }; body: { measurement?: Measurement } };
}

/** Each event's body. */
export interface CustomEvents {
  /** After every build, good or bad: all of its diagnostics. Paths have `/` between their parts. */
  "msp430/diagnostics": { diagnostics: readonly Diagnostic[] };
  /** At launch, at every stop, resume and edit, and ten times a second while running. */
  "msp430/status": Status;
  /** What the UART sent, decoded as UTF-8. It is not sent again when the same past is replayed. */
  "msp430/serial": { text: string };
  /** While watched: at once, at launch, at every stop, resume and edit, and 25 times a second while running. */
  "msp430/board": BoardState;
}
