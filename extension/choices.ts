// Quick picks, and the devices and dialects as their items.

import * as vscode from "vscode";
import type { DialectName } from "../assembler";
import { DEVICES, type Device } from "../chip";
import { DIALECTS } from "./dialects";

export interface Choice<Value = string> extends vscode.QuickPickItem {
  readonly value: Value;
}

/** It stays open when the focus goes elsewhere, as it does just after a click on a button of the walkthrough. */
export function pick<Item extends vscode.QuickPickItem>(
  items: readonly Item[],
  placeHolder: string,
  title?: string,
): Thenable<Item | undefined> {
  const options = { title, placeHolder, matchOnDescription: true, matchOnDetail: true, ignoreFocusOut: true };
  return vscode.window.showQuickPick(items, options);
}

function describe(device: Device): string {
  const sizes = (["flash", "fram", "ram"] as const).flatMap((kind) => {
    const bytes = device.memory.reduce((sum, each) => sum + (each.kind === kind ? each.end - each.start : 0), 0);
    const size = bytes < 1024 ? `${bytes} B` : `${Math.floor(bytes / 1024)} KB`;
    return bytes > 0 ? [`${size} ${kind === "flash" ? kind : kind.toUpperCase()}`] : [];
  });
  const board = device.board.name === device.name.toUpperCase() ? [] : [device.board.name];
  return [...board, `${device.pins.length} pins`, ...sizes].join(" · ");
}

export function deviceChoices(): Choice[] {
  return DEVICES.map((device) => ({
    value: device.name,
    label: device.name.toUpperCase(),
    description: describe(device),
  }));
}

export function dialectChoices(): Choice<DialectName>[] {
  return Object.entries(DIALECTS).map(([name, { label, tools }]) => ({
    value: name as DialectName,
    label,
    description: tools,
  }));
}
