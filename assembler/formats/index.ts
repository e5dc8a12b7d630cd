// The files that programs are read from and written to.

export * from "./image-file";
export { readHex, writeHex } from "./hex";
export { bytesAt, entryOf, ImageError, type ImageContent } from "./image";
export { writeListing } from "./listing";
export { bootsFromSpi } from "./spi";
export { loadSpiMemory } from "./spi-memory";
export * from "./text";
export { readTiTxt, writeTiTxt } from "./titxt";
