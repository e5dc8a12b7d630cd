// From the files that a user names to the project that they belong to.

export { describeUnknownDevice } from "./device-names";
export { discoverProject, parseDefines } from "./discover";
export * from "./paths";
export type { Discovery, Reason, Settings } from "./types";
