// The meanings of values that many fields share.

export const ENABLE = ["disabled", "enabled"];
export const FLAG = ["not pending", "pending"];
export const OFF_ON = ["off", "on"];
export const POWERS_OF_TWO = ["/1", "/2", "/4", "/8"];
export const IDLE_BUSY = ["idle", "busy"];
export const FAULT = ["no fault", "fault"];
export const REQUESTS = ["ignored", "honoured"];
