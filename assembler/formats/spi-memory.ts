import type { Diagnostic } from "../diagnostic";
import { describeImageError, unreadable } from "../discovery/problems";
import type { Files } from "../project";
import { bytesAt, endOfAll, ImageError } from "./image";
import { formatOfContent, readImage } from "./image-file";

/** The contents of an SPI memory: raw bytes, or Intel HEX or TI-TXT whose addresses are the memory's. */
export function loadSpiMemory(path: string, files: Files): { memory?: Uint8Array; diagnostics: Diagnostic[] } {
  const content = files.read(path);
  if (content === undefined) return { diagnostics: [unreadable(path, files)] };
  const format = formatOfContent(content);
  if (!format && typeof content !== "string") return { memory: content, diagnostics: [] };
  try {
    if (format === "elf")
      throw new ImageError("this is a program, not an SPI memory. Write one with build --format spi");
    const { segments } = readImage(content);
    return { memory: bytesAt(segments, 0, endOfAll(segments)), diagnostics: [] };
  } catch (error) {
    return { diagnostics: [describeImageError(error, path)] };
  }
}
