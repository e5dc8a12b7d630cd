import { remember } from "../collections";
import type { Files } from "../project";

/** For one pass over a project, in which each search for a file lists the same folders again. */
export function listingOnce(files: Files): Files {
  const listings = new Map<string, readonly string[]>();
  return {
    read: (path) => files.read(path),
    list: (folder) => remember(listings, folder, () => files.list(folder).toSorted()),
    whyUnreadable: (path) => files.whyUnreadable?.(path),
  };
}
