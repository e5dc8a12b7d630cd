// The page's line to the extension, and through it to the debug adapter.

import { useEffect, useState } from "preact/hooks";
import type { Device } from "../../../chip";
import type { CustomRequests } from "../../../debug-adapter";
import { messageOf } from "../../text";
import type { CommandName, FromPage, Preferences, RequestName, RunReport, ToPage } from "../messages";

/** What every part of the page is drawn from. */
export interface Run extends RunReport {
  readonly device: Device;
}

type Response = Extract<ToPage, { type: "response" }>;

const vscode = acquireVsCodeApi();
const post = (message: FromPage): void => vscode.postMessage(message);

const awaited = new Map<number, (response: Response) => void>();
// An answer to the page that was here before must not pass for one to this page.
let lastId = Date.now();
let preferences: Preferences = {};
let refusal: string | undefined;
const changes = new EventTarget();

export function connect(draw: (run?: RunReport) => void): void {
  window.addEventListener("message", ({ data }: MessageEvent<ToPage>) => {
    if (data.type === "run") draw(data.run);
    else if (data.type === "response") awaited.get(data.id)?.(data);
    else if (data.type === "preferences") preferences = data.preferences;
  });
  post({ type: "ready" });
}

export function request<Name extends RequestName>(
  name: Name,
  args: CustomRequests[Name]["arguments"],
): Promise<CustomRequests[Name]["body"]> {
  const id = ++lastId;
  post({ type: "request", id, name, args });
  return new Promise((resolve, reject) => {
    awaited.set(id, ({ body, error }) => {
      awaited.delete(id);
      if (error === undefined) resolve(body as CustomRequests[Name]["body"]);
      else reject(new Error(error));
    });
  });
}

function announce(): void {
  changes.dispatchEvent(new Event("change"));
}

/** Draws the calling component again when a preference or the refusal changes. */
function useChanges(): void {
  const [, setCount] = useState(0);
  useEffect(() => {
    const redraw = (): void => setCount((count) => count + 1);
    changes.addEventListener("change", redraw);
    return () => changes.removeEventListener("change", redraw);
  }, []);
}

function setRefusal(text?: string): void {
  if (text === refusal) return;
  refusal = text;
  announce();
}

/** A request that the user has made. If the adapter refuses it, the header says why. */
export function act<Name extends RequestName>(name: Name, args: CustomRequests[Name]["arguments"]): Promise<void> {
  return request(name, args).then(
    () => setRefusal(),
    (error) => setRefusal(messageOf(error)),
  );
}

export function stimulate(target: string, value: string | number): void {
  void act("msp430/stimulate", { stimulus: `${target}=${value}` });
}

export function useRefusal(): [string | undefined, () => void] {
  useChanges();
  return [refusal, () => setRefusal()];
}

export function runCommand(name: CommandName): void {
  post({ type: "command", name });
}

/** Like `useState`, for what has to outlast the page. */
export function usePreference<Value>(key: string, initial: Value): [Value, (value: Value) => void] {
  useChanges();
  function set(value: Value): void {
    preferences = { ...preferences, [key]: value };
    post({ type: "preferences", preferences });
    announce();
  }
  return [(preferences[key] as Value | undefined) ?? initial, set];
}

/** Like `useState`, for what has to outlast hiding the page but means nothing in another run. */
export function useRunState<Value>(run: string, key: string, initial: Value): [Value, (value: Value) => void] {
  const saved = (): Record<string, unknown> => {
    const state = vscode.getState() as Record<string, unknown> | undefined;
    return state?.run === run ? state : { run };
  };
  const [value, setValue] = useState((saved()[key] as Value | undefined) ?? initial);
  function set(next: Value): void {
    vscode.setState({ ...saved(), [key]: next });
    setValue(next);
  }
  return [value, set];
}
