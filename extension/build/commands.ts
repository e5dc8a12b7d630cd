// The Build and Export commands. Unlike a task, they work on a lone file as well.

import { execFile } from "node:child_process";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, parse } from "node:path";
import * as vscode from "vscode";
import { pick, type Choice } from "../choices";
import type { Cli } from "../cli";
import { baseFolder, buildSettings, savedSource } from "../source";
import { plain } from "../text";
import { buildArguments, type BuildRequest } from "./arguments";
import type { BuildProblems } from "./problems";
import { readProblems } from "./report";

const FORMATS: readonly (Choice & { readonly extension: string })[] = [
  { value: "elf", extension: "elf", label: "ELF", description: "With symbols and source lines, for debuggers" },
  { value: "hex", extension: "hex", label: "Intel HEX", description: "For most programmers" },
  { value: "titxt", extension: "txt", label: "TI-TXT", description: "For TI's flash tools and bootloader" },
  { value: "bin", extension: "bin", label: "Binary", description: "The bytes alone" },
  { value: "spi", extension: "bin", label: "SPI boot image", description: "For the memory that an L092 boots from" },
  { value: "listing", extension: "lst", label: "Listing", description: "The source with addresses, bytes and cycles" },
];

function beside(file: vscode.Uri, extension: string): string {
  const { dir, name } = parse(file.fsPath);
  return join(dir, `${name}.${extension}`);
}

/** A build reads whatever the folder's sources include, and writes files. */
async function trustedSource(): Promise<vscode.Uri | undefined> {
  if (vscode.workspace.isTrusted) return savedSource();
  void vscode.window
    .showWarningMessage("Building is off in Restricted Mode. Trust this folder first.", "Manage Workspace Trust")
    .then((choice) => choice && vscode.commands.executeCommand("workbench.trust.manage"));
  return undefined;
}

export function registerBuildCommands(cli: Cli, problems: BuildProblems): vscode.Disposable[] {
  /** Tells the user how it went, and returns whether it wrote its files. */
  async function build(file: vscode.Uri, outputs: Partial<BuildRequest>): Promise<boolean> {
    const cwd = baseFolder(file);
    const request = { ...buildSettings(file), program: file.fsPath, ...outputs };
    const { command, args, env } = cli.invocation(...buildArguments(request));
    const options = { cwd, env: { ...process.env, ...env }, maxBuffer: Infinity };
    const { failure, report } = await new Promise<{ failure: Error | null; report: string }>((resolve) => {
      execFile(command, args, options, (failure, _stdout, report) => resolve({ failure, report }));
    });

    const found = readProblems(report, cwd);
    problems.show(found);
    if (found.some(({ severity }) => severity === "error")) {
      problems.announce(found);
    } else if (failure) {
      const reason = /^error: (.*)/m.exec(report)?.[1] ?? failure.message;
      void vscode.window.showErrorMessage(plain(`The build failed: ${reason}`));
    } else {
      const written = vscode.workspace.asRelativePath(request.listing ?? request.output ?? "");
      void vscode.window.showInformationMessage(plain(`Wrote ${written}.`));
    }
    return !failure;
  }

  /** The command always writes an image, which nobody asked for here. */
  async function list(file: vscode.Uri, listing: string): Promise<void> {
    const scratch = await mkdtemp(join(tmpdir(), "msp430-lab-"));
    try {
      const written = await build(file, { listing, output: join(scratch, "image.hex") });
      if (written) await vscode.window.showTextDocument(vscode.Uri.file(listing));
    } finally {
      await rm(scratch, { recursive: true, force: true });
    }
  }

  return [
    vscode.commands.registerCommand("msp430.build", async () => {
      const file = await trustedSource();
      if (file) await build(file, { output: beside(file, "elf") });
    }),
    vscode.commands.registerCommand("msp430.export", async () => {
      const file = await trustedSource();
      const format = file && (await pick(FORMATS, "Select what to export"));
      if (!format) return;
      const target = await vscode.window.showSaveDialog({
        title: `Export ${format.label}`,
        defaultUri: vscode.Uri.file(beside(file, format.extension)),
        filters: { [format.label]: [format.extension] },
      });
      if (!target) return;
      if (format.value === "listing") await list(file, target.fsPath);
      else await build(file, { output: target.fsPath, format: format.value });
    }),
  ];
}
