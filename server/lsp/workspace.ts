import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { MessageType, ShowMessageNotification, type Connection } from "vscode-languageserver/node";
import type { Arguments } from "../project/arguments";
import { ConfigFinder, loadConfig, type Config } from "../project/config-file";
import { describeProblems } from "../project/settings";
import { aboutPath, UserError } from "../project/user-error";
import type { Client } from "./client-traits";
import { Document } from "./document";
import { readEditorSettings, type EditorSettings } from "./editor-settings";
import { configDiagnostics, diagnosticsOf } from "./features/diagnostics";

// Editors don't all watch files for a server, and none does outside its workspace.
const POLL_MILLISECONDS = 1000;
/** Above this, typing is not held up by a check of every keystroke. */
const LARGE_TEXT = 64 * 1024;
const LARGE_TEXT_DELAY = 100;

/** The open documents, with their settings and their diagnostics kept up to date. */
export class Workspace {
  readonly documents = new Map<string, Document>();
  editorSettings: EditorSettings = readEditorSettings({});

  private readonly poll: NodeJS.Timeout;
  private readonly timers = new Map<Document, NodeJS.Timeout>();
  /** What was last reported about each settings file that has problems. */
  private reportedConfigs = new Map<string, string>();

  constructor(
    private readonly connection: Connection,
    readonly client: Client,
    private readonly args: Arguments,
  ) {
    this.poll = setInterval(() => this.refresh(), POLL_MILLISECONDS).unref();
  }

  dispose(): void {
    clearInterval(this.poll);
    this.documents.clear();
  }

  warn(message: string): void {
    void this.connection.sendNotification(ShowMessageNotification.type, {
      type: MessageType.Warning,
      message: `htoprc: ${message}`,
    });
  }

  setEditorSettings(section: Record<string, unknown>): void {
    const old = this.editorSettings;
    this.editorSettings = readEditorSettings(section);
    for (const problem of this.editorSettings.problems)
      if (!old.problems.includes(problem)) this.warn(problem);
    this.refresh();
    if ([...old.hints].join() !== [...this.editorSettings.hints].join()) this.refreshHints();
  }

  open(uri: string, version: number, text: string): void {
    this.documents.set(uri, new Document(uri, version, text, this.client));
    this.update(uri, () => undefined);
  }

  /** Changes a document, if it is open, and publishes its diagnostics. */
  update(uri: string, change: (document: Document) => void): void {
    const document = this.documents.get(uri);
    if (!document) return;
    const { version, contents } = document;
    change(document);
    this.configure(document, new ConfigFinder());
    this.publish(document);
    // The editor asks again after a change of its own, but not after one of the bytes alone.
    const isSame = document.contents === contents || !(contents.disguises ?? document.contents.disguises);
    if (document.version === version && !isSame) this.refreshHints();
  }

  close(uri: string): void {
    if (this.documents.delete(uri)) void this.connection.sendDiagnostics({ uri, diagnostics: [] });
  }

  /** Follows what has changed on disk and in the settings. */
  refresh(): void {
    const finder = new ConfigFinder();
    const configs = new Set<Config>();
    let hasChanged = false;
    for (const document of this.documents.values()) {
      const { contents, options } = document;
      document.checkDisk();
      const config = this.configure(document, finder);
      if (config) configs.add(config);
      if (document.contents === contents && document.options === options) continue;
      this.publish(document);
      hasChanged = true;
    }
    const inUse = new Set(Array.from(configs, ({ path }) => path));
    for (const path of this.reportedConfigs.keys())
      if (!inUse.has(path)) this.reportConfig({ path, text: "", problems: [] });
    if (hasChanged) this.refreshHints();
  }

  private configure(document: Document, finder: ConfigFinder): Config | undefined {
    const { path } = document;
    const config = this.args.configPath
      ? loadConfig(this.args.configPath)
      : path
        ? finder.find(dirname(path))
        : undefined;
    const options = { ...this.editorSettings.settings, ...config?.settings, ...this.args.settings };
    if (JSON.stringify(options) !== JSON.stringify(document.options)) document.options = options;
    document.isIgnored = path !== undefined && config !== undefined && config.isIgnored(path);
    if (config) this.reportConfig(config);
    return config;
  }

  private reportConfig(config: Pick<Config, "path" | "text" | "problems">): void {
    const { path } = config;
    const summary = describeProblems(config);
    if (summary === (this.reportedConfigs.get(path) ?? "")) return;
    if (summary) this.reportedConfigs.set(path, summary);
    else this.reportedConfigs.delete(path);
    if (summary) this.warn(aboutPath(path, new UserError(summary)).message);
    void this.connection.sendDiagnostics({
      uri: pathToFileURL(path).href,
      diagnostics: configDiagnostics(config, this.client),
    });
  }

  private publish(document: Document): void {
    const send = (): void => {
      this.timers.delete(document);
      const { uri, version, isIgnored } = document;
      if (this.documents.get(uri) !== document) return;
      void this.connection.sendDiagnostics({
        uri,
        version,
        diagnostics: isIgnored ? [] : diagnosticsOf(document.snapshot),
      });
    };
    clearTimeout(this.timers.get(document));
    if (document.contents.text.length < LARGE_TEXT) send();
    else this.timers.set(document, setTimeout(send, LARGE_TEXT_DELAY));
  }

  private refreshHints(): void {
    if (!this.client.refreshesHints || this.documents.size === 0) return;
    this.connection.languages.inlayHint.refresh().catch(() => undefined);
  }
}
