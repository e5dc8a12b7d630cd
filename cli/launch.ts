#!/usr/bin/env node
// Starts the command by the shortest way, since most runs take less time than loading does.

import { join } from "node:path";
import { loadBundle } from "./bytecode";

/** An editor starts a server with just these words, which need no parsing. */
const SERVERS = new Map([
  ["dap", "debug-adapter"],
  ["lsp --stdio", "language-server"],
]);

const words = process.argv.slice(2).join(" ");
// Someone at a terminal gets a word of explanation first.
const server = SERVERS.has(words) && !process.stdin.isTTY ? SERVERS.get(words) : undefined;
const loaded = loadBundle(join(__dirname, server ?? "cli-main"), require);
if (server) (loaded as { serve(): void }).serve();
