// Keeps the workspace in step with the editor's documents and settings.

import { TextDocuments, type ClientCapabilities, type Connection, type InitializeParams } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { folderOf, relativePath } from "../../assembler";
import { nodeFiles } from "../../host";
import { Workspace } from "../workspace";
import { Publisher } from "./publisher";
import { readSettings, type EditorSettings } from "./settings";
import { pathOf, uriOf } from "./uris";

/** Long enough for a completion request to overtake the build that its keystroke calls for. */
const BUILD_DELAY_MS = 6;
/** A client that has not answered by then gets the settings that it gave at the start, until it does. */
const SETTINGS_PATIENCE_MS = 1000;

interface OpenDocument {
  readonly uri: string;
  version: number;
  settings: EditorSettings;
  /** Settles once the editor has given this document's settings. */
  configured: Promise<unknown>;
}

export class Documents {
  readonly workspace = new Workspace(nodeFiles);
  readonly capabilities: ClientCapabilities;
  private readonly open = new Map<string, OpenDocument>();
  private readonly publisher: Publisher;
  private folders: string[];
  private readonly initialSettings: unknown;
  private pushedSettings: unknown;
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly connection: Connection,
    { capabilities, workspaceFolders, rootUri, initializationOptions }: InitializeParams,
  ) {
    this.capabilities = capabilities;
    this.publisher = new Publisher(connection, capabilities, this.workspace, this.uriOf);
    this.initialSettings = initializationOptions;
    this.folders = (workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : [])).map(pathOf);

    const texts = new TextDocuments(TextDocument);
    texts.onDidChangeContent(({ document }) => this.change(document));
    texts.onDidClose(({ document }) => this.close(this.pathOf(document.uri)));
    // An editor that watches no files still gets what has changed on disk, at each save.
    texts.onDidSave(() => this.edit(() => this.workspace.invalidateAll()));
    texts.listen(connection);
    connection.onDidChangeWatchedFiles(({ changes }) => {
      this.edit(() => changes.forEach(({ uri }) => this.workspace.changedOnDisk(pathOf(uri))));
    });
    connection.onDidChangeConfiguration(({ settings }: { settings?: { msp430?: unknown } | null }) => {
      this.pushedSettings = settings?.msp430;
      for (const [path, document] of this.open) this.configure(path, document);
    });
  }

  readonly uriOf = (path: string): string => this.open.get(path)?.uri ?? uriOf(path);

  /** Undefined if the document is not open. */
  async find(uri: string): Promise<{ path: string; settings: EditorSettings } | undefined> {
    const path = this.pathOf(uri);
    await this.open.get(path)?.configured;
    const document = this.open.get(path);
    return document && { path, settings: document.settings };
  }

  changeFolders(added: readonly { uri: string }[], removed: readonly { uri: string }[]): void {
    const gone = removed.map(({ uri }) => pathOf(uri));
    const kept = this.folders.filter((folder) => !gone.includes(folder));
    this.folders = [...kept, ...added.map(({ uri }) => pathOf(uri))];
  }

  /** An open document keeps its path, even if its file has since been deleted or given another letter case. */
  private pathOf(uri: string): string {
    return [...this.open].find(([, document]) => document.uri === uri)?.[0] ?? pathOf(uri);
  }

  private change(text: TextDocument): void {
    const { uri, version } = text;
    const path = this.pathOf(uri);
    this.edit(() => this.workspace.update(path, text.getText()));
    const known = this.open.get(path);
    if (known) known.version = version;
    else {
      const document = { uri, version, settings: this.settingsOf(path), configured: Promise.resolve() };
      this.open.set(path, document);
      this.workspace.configure(path, document.settings);
      this.configure(path, document);
    }
  }

  private close(path: string): void {
    this.open.delete(path);
    this.edit(() => this.workspace.close(path));
  }

  private settingsOf(path: string, pulled?: unknown): EditorSettings {
    const holding = this.folders.filter((folder) => relativePath(folder, path) !== path);
    const folder = holding.sort((a, b) => b.length - a.length).at(0) ?? folderOf(path);
    return readSettings([pulled ?? this.pushedSettings, this.initialSettings], folder);
  }

  private configure(path: string, document: OpenDocument): void {
    const pulling: Promise<unknown> = this.capabilities.workspace?.configuration
      ? this.connection.workspace.getConfiguration({ scopeUri: document.uri, section: "msp430" }).catch(() => undefined)
      : Promise.resolve();
    const applied = pulling.then((pulled) => {
      if (this.open.get(path) !== document) return;
      document.settings = this.settingsOf(path, pulled);
      this.edit(() => this.workspace.configure(path, document.settings));
    });
    const patience = new Promise((resolve) => setTimeout(resolve, SETTINGS_PATIENCE_MS).unref());
    document.configured = Promise.race([applied, patience]);
  }

  private edit(change: () => void): void {
    change();
    clearTimeout(this.timer);
    // In two steps: if the process was held up, the first ends before the input that came meanwhile has been read.
    this.timer = setTimeout(() => {
      this.timer = setTimeout(() => void this.publish(), BUILD_DELAY_MS / 2);
    }, BUILD_DELAY_MS / 2);
  }

  private async publish(): Promise<void> {
    await Promise.all([...this.open.values()].map(({ configured }) => configured));
    await this.publisher
      .publish(this.open)
      .catch((error: unknown) => this.connection.console.error(`Cannot update the editor: ${String(error)}`));
  }
}
