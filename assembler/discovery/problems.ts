// Diagnostics about a file as a whole.

import type { Diagnostic, Severity } from "../diagnostic";
import { ImageError } from "../formats/image";
import type { Files } from "../project";
import { nameOf } from "./paths";

export function atStartOf(file: string, severity: Severity, code: string, message: string): Diagnostic {
  return { file, line: 1, column: 1, endColumn: 2, severity, code, message };
}

export function unreadable(path: string, files: Files): Diagnostic {
  const why = files.whyUnreadable?.(path) ?? "there is no such file";
  return atStartOf(path, "error", "unreadable-file", `cannot read ${nameOf(path)}: ${why}`);
}

export function describeImageError(error: unknown, path: string): Diagnostic {
  if (!(error instanceof ImageError)) throw error;
  return { ...atStartOf(path, "error", "bad-image", error.message), ...error.place };
}
