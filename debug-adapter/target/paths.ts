import { realPathOf } from "../../host";

/** The one of `files` that is the same file as `path`, be it reached through a link or, on Windows, in another case. */
export function sameFile(files: readonly string[], path: string): string | undefined {
  const identity = identityOf(path);
  return files.find((file) => identityOf(file) === identity);
}

function identityOf(path: string): string {
  return realPathOf(path) ?? (/^[a-z]:\//.test(path) ? path.toLowerCase() : path);
}
