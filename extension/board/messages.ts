// What the extension and the board view's page tell each other.

import type { BoardState, CustomRequests } from "../../debug-adapter";

/** The adapter's requests that the page may make. */
export const REQUESTS = [
  "msp430/setSpeed",
  "msp430/stimulate",
  "msp430/goToTime",
  "msp430/waveforms",
  "msp430/measure",
] as const;

/** The extension's commands that the page may run. */
export const COMMANDS = ["msp430.debugFromBoard", "msp430.saveStimuli", "msp430.showSerialTerminal"] as const;

export type RequestName = (typeof REQUESTS)[number];
export type RequestArguments = CustomRequests[RequestName]["arguments"];
export type CommandName = (typeof COMMANDS)[number];

/** What the user has arranged in the view, by a key of the page's choosing. It is kept with the workspace. */
export type Preferences = Readonly<Record<string, unknown>>;

export interface RunReport {
  /** Differs from one debug session to the next. */
  readonly id: string;
  readonly state: BoardState;
  /** Once the run has ended, its last state and its recording stay on view, and it takes no input. */
  readonly live: boolean;
}

export type FromPage =
  /** The page has loaded, as it does each time it is shown. */
  | { readonly type: "ready" }
  | { readonly type: "request"; readonly id: number; readonly name: RequestName; readonly args: RequestArguments }
  | { readonly type: "command"; readonly name: CommandName }
  | { readonly type: "preferences"; readonly preferences: Preferences };

export type ToPage =
  | { readonly type: "preferences"; readonly preferences: Preferences }
  /** There is none before the first. */
  | { readonly type: "run"; readonly run?: RunReport }
  | { readonly type: "response"; readonly id: number; readonly body?: unknown; readonly error?: string };
