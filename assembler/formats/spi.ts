// The contents of the SPI memory that the MSP430L092's loader boots from (SLAU321 8.1.5 and 8.1.6).

import { bytesOfContainer, hex, LOADER, SPI_FORMAT_MARK } from "../../chip";
import type { Program } from "../program";
import { ByteWriter } from "./bytes";
import { bytesAt, endOfAll, entryOf, ImageError, type ImageContent } from "./image";

export function bootsFromSpi({ modules }: Program["device"]): boolean {
  return modules.some(({ kind }) => kind === LOADER.kind);
}

/** The format mark and one container, which holds everything from the program's first byte to its last. */
export function writeSpiImage(program: Program): Uint8Array {
  const { device, segments } = program;
  const entry = entryOf(program);
  if (!bootsFromSpi(device)) throw new ImageError(`the ${device.name} has no loader that boots from an SPI memory`);
  if (entry === undefined || segments.length === 0) throw new ImageError("the program has no place to start at");

  const start = segments[0].address & ~1;
  const length = (endOfAll(segments) - start + 1) & ~1;
  const variables = Math.min(...Object.values(LOADER.variables));
  if (start <= variables) {
    throw new ImageError(
      `the program has bytes at ${hex(start)}, so loading it would overwrite the loader's variables at ${hex(variables)}. ` +
        "Keep initialised data out of .infoA",
    );
  }
  const payload = bytesAt([...unusedVectors(program), ...segments], start, length, 0);
  return Uint8Array.from([
    ...SPI_FORMAT_MARK,
    ...bytesOfContainer({ load: start, start: entry, payload: [...payload] }),
  ]);
}

/** The payload passes over the vectors that the program leaves alone, so it has to keep the loader's values in them. */
function unusedVectors({ device }: Program): ImageContent["segments"] {
  const bytes = new ByteWriter().u16(LOADER.unexpectedHandler).finish();
  return device.vectors.map(({ address }) => ({ address, bytes }));
}
