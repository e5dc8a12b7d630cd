import { resolve } from "node:path";
import { fileURLToPath } from "node:url";

/** The checkout, wherever a script is started from. */
export const root = resolve(fileURLToPath(import.meta.url), "../..");

export function inRoot(path) {
  return resolve(root, path);
}
