import { dirname, join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { DiagnosticSeverity, type Diagnostic } from "vscode-languageserver";
import type { Arguments } from "../../host/arguments";
import { CONFIG_NAME, ConfigFinder, describeConfigProblems, type Config } from "../../host/config-file";
import { optionsFor, type Sources } from "../../host/file-options";
import type { Options } from "../../model/options";
import type { Client } from "../connection/client-traits";
import type { Peer } from "../connection/peer";
import { Positions } from "./buffer/positions";
import type { Document } from "./document";
import { readEditorSettings, type EditorSettings } from "./editor-settings";
import type { Folders } from "./folders";

/** The mistakes in a settings file. */
function configDiagnostics(
  { text, problems }: Pick<Config, "text" | "problems">,
  client: Client,
): Diagnostic[] {
  const positions = new Positions(text, client);
  return problems.map(({ span: { start, end } = { start: 0, end: 0 }, message }) => ({
    range: { start: positions.positionOf(start), end: positions.positionOf(end) },
    severity: DiagnosticSeverity.Error,
    source: "htoprc",
    message,
  }));
}

type ConfigReport = Pick<Config, "path" | "text" | "problems" | "mismatches">;

const messagesOf = (report: ConfigReport | undefined): string =>
  (report?.problems ?? []).map(({ message }) => message).join("\n");

/** Gives documents their settings from the editor, the settings file and the flags, and reports mistakes in them. */
export class DocumentSettings {
  editor: EditorSettings = readEditorSettings({});

  private readonly finder = new ConfigFinder();
  /** Each settings file that has problems, as it was when they were last published. */
  private readonly reported = new Map<string, ConfigReport>();
  private readonly toldProblems = new Set<string>();

  constructor(
    private readonly peer: Peer,
    private readonly client: Client,
    private readonly args: Arguments,
    readonly folders: Folders,
  ) {}

  setEditorSettings(section: Record<string, unknown>): void {
    const old = this.editor;
    this.editor = readEditorSettings(section);
    const problems = this.editor.problems.filter((problem) => !old.problems.includes(problem));
    for (const problem of problems) this.peer.warn(problem);
  }

  /** Looks for changes in the settings files. A document keeps its `options` object unless they differ. */
  configure(documents: Iterable<Document>): void {
    this.finder.refresh();
    const inUse = new Set<string>();
    for (const document of documents) {
      const { path } = document;
      const config = this.configFor(path);
      const options = this.optionsOf(path);
      if (JSON.stringify(options) !== JSON.stringify(document.options)) document.options = options;
      document.isIgnored = path !== undefined && config !== undefined && config.isIgnored(path);
      if (!config) continue;
      inUse.add(config.path);
      this.report(config);
    }
    for (const path of this.reported.keys()) {
      if (!inUse.has(path)) this.report({ path, text: "", problems: [], mismatches: new Map() });
    }
  }

  /** The settings file that applies to a file, or else the one to make for it. */
  configPathFor(path: string | undefined): string | undefined {
    const config = this.configFor(path);
    if (config || path === undefined) return config?.path;
    return join(this.folders.holding(path) ?? dirname(path), CONFIG_NAME);
  }

  sourcesFor(path: string | undefined): Sources {
    const { args, editor, folders } = this;
    return {
      args,
      config: this.configFor(path),
      editor: editor.settings,
      editorFolder: folders.holding(path),
    };
  }

  optionsOf(path: string | undefined): Options {
    const { options, problem } = optionsFor(path, this.sourcesFor(path), true);
    if (problem && !this.toldProblems.has(problem)) {
      this.toldProblems.add(problem);
      this.peer.warn(problem);
    }
    return options;
  }

  private configFor(path: string | undefined): Config | undefined {
    if (this.args.configPath) return this.finder.load(this.args.configPath);
    return path === undefined ? undefined : this.finder.find(dirname(path));
  }

  private report(report: ConfigReport): void {
    const { path, text, problems, mismatches } = report;
    const marked = [...problems, ...mismatches.values()];
    const old = this.reported.get(path);
    if (old ? old === report : marked.length === 0) return;
    if (marked.length > 0) this.reported.set(path, report);
    else this.reported.delete(path);
    // Don't repeat the message for problems that have only moved.
    if (problems.length > 0 && messagesOf(report) !== messagesOf(old)) {
      // A whole path would fill the one line that an editor shows.
      const folder = this.folders.holding(path);
      const lines = describeConfigProblems({ ...report, path: folder ? relative(folder, path) : path });
      this.peer.warn(lines.replaceAll("\n", "; "));
    }
    const diagnostics = configDiagnostics({ text, problems: marked }, this.client);
    this.peer.publishDiagnostics({ uri: pathToFileURL(path).href, diagnostics });
  }
}
