// The register maps, for the emulator's models of them.

export * from "./f5/clocks";
export * from "./f5/power";
export { FLASH_PASSWORD, FLASH_STATUS_BITS, type FlashClock, type FlashModule, type FlashStep } from "./flash";
export * from "./fr2/clocks";
export * from "./fr2/fram";
export * from "./fr2/power";
export * from "./g2";
export * from "./kinds";
export { type FllClockModule, LOOP_DIVIDERS } from "./msp430x/clocks";
export * from "./msp430x/crc";
export * from "./msp430x/multiplier";
export { PMM_BITS, type PowerModule } from "./msp430x/power";
export * from "./port";
export * from "./serial";
export * from "./system";
export * from "./timer";
export * from "./watchdog";
export * from "./x09x/apool";
export * from "./x09x/clocks";
export * from "./x09x/loader";
export * from "./x09x/spi-container";
export * from "./x09x/system";
