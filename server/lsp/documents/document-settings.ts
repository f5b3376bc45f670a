import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import type { Arguments } from "../../project/arguments";
import { ConfigFinder, type Config } from "../../project/config-file";
import { optionsFor } from "../../project/options";
import { describeProblems } from "../../project/settings";
import { aboutPath, UserError } from "../../project/user-error";
import type { Options } from "../../rules/support/options";
import type { Client } from "../connection/client-traits";
import type { Document } from "./document";
import { readEditorSettings, type EditorSettings } from "./editor-settings";
import { configDiagnostics } from "../features/diagnostics";
import type { Folders } from "./folders";
import type { Peer } from "../connection/peer";

/** Gives documents their settings from the editor, the settings file and the flags, and reports mistakes in them. */
export class DocumentSettings {
  editor: EditorSettings = readEditorSettings({});

  private readonly finder = new ConfigFinder();
  /** What was last reported about each settings file that has problems. */
  private readonly reported = new Map<string, string>();
  private readonly toldOfFlags = new Set<string>();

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
      const options = this.optionsOf(path, config);
      if (JSON.stringify(options) !== JSON.stringify(document.options)) document.options = options;
      document.isIgnored = path !== undefined && config !== undefined && config.isIgnored(path);
      if (!config) continue;
      inUse.add(config.path);
      this.report(config);
    }
    for (const path of this.reported.keys()) {
      if (!inUse.has(path)) this.report({ path, text: "", problems: [] });
    }
  }

  private optionsOf(path: string | undefined, config: Config | undefined): Options {
    const { args, editor, folders } = this;
    const sources = { args, config, editor: editor.settings, editorFolder: folders.holding(path) };
    const { options, problem } = optionsFor(path, sources, true);
    if (problem && !this.toldOfFlags.has(problem)) {
      this.toldOfFlags.add(problem);
      this.peer.warn(problem);
    }
    return options;
  }

  private configFor(path: string | undefined): Config | undefined {
    if (this.args.configPath) return this.finder.load(this.args.configPath);
    return path === undefined ? undefined : this.finder.find(dirname(path));
  }

  private report(config: Pick<Config, "path" | "text" | "problems">): void {
    const { path } = config;
    const summary = describeProblems(config);
    if (summary === (this.reported.get(path) ?? "")) return;
    if (summary) {
      this.reported.set(path, summary);
      this.peer.warn(aboutPath(path, new UserError(summary)).message);
    } else {
      this.reported.delete(path);
    }
    const diagnostics = configDiagnostics(config, this.client);
    this.peer.publishDiagnostics({ uri: pathToFileURL(path).href, diagnostics });
  }
}
