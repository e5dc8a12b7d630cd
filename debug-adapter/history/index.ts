export type { Change } from "./changes";
export * from "./history";
export * from "./moment";
export { Trail } from "./trail";
