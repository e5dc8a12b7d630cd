// How the L092's loader expects its SPI memory to be laid out (SLAU321 figures 8-4 and 8-5).

import { bytesOfWords, xorOfWords } from "../../memory";

export const SPI_FORMAT_MARK: readonly number[] = [0x55, 0xaa];

export interface SpiContainer {
  readonly load: number;
  readonly start: number;
  readonly payload: readonly number[];
}

export function bytesOfContainer({ load, start, payload }: SpiContainer): number[] {
  const body = [...bytesOfWords([payload.length, load, start]), ...payload, ...(payload.length & 1 ? [0] : [])];
  const checksum = xorOfWords(body);
  return [...body, ...bytesOfWords([checksum, checksum])];
}
