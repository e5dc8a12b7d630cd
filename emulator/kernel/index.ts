// What peripheral models are written with.

export type { BoundBit } from "./bit";
export { BOTH_BYTES, type Cell, HIGH_BYTE, LOW_BYTE, isAtLeast } from "./cell";
export type { ClockRequest, SystemClock } from "./clocks";
export type { Forwarding, Hold } from "./control";

export type { Pad } from "./pad";
export { RESET_PIN } from "./pins";
export type { Signal } from "./signal";
export type { Models, Peripheral, Socket } from "./socket";
export type { Alarm } from "./timeline";
