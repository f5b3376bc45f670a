// An editor in miniature that speaks LSP to the server, with the quirks that real editors have.
import { spawn } from "node:child_process";
import { writeFileSync } from "node:fs";
import { PassThrough } from "node:stream";
import { pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";
import { MessageType } from "vscode-languageserver";
import { serve } from "../../server/lsp/serve";
import { streamChannel } from "../../server/lsp/connection/transport";
import { parseArguments } from "../../server/host/arguments";
import { fromEscapedText, toBuffer } from "../../server/text/bytes";
import { NODE_ARGS } from "./cli";
import { scratchFile, utf8 } from "./files";
import { frameReader } from "./frames";
import { applyTextEdits, positionAt } from "./text-edits";

export const FEATURES = ["hover", "completion", "inlayHint", "codeAction", "documentSymbol", "foldingRange"];

const ALL_KINDS = { valueSet: Array.from({ length: 26 }, (_, index) => index + 1) };
const CAPABILITIES = {
  workspace: {
    applyEdit: true,
    workspaceEdit: { documentChanges: true },
    inlayHint: { refreshSupport: true },
  },
  textDocument: {
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix", "refactor", "source"] } },
      isPreferredSupport: true,
    },
    publishDiagnostics: { codeDescriptionSupport: true },
    completion: {
      completionItem: { snippetSupport: true, labelDetailsSupport: true },
      completionItemKind: ALL_KINDS,
    },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true, symbolKind: ALL_KINDS },
    hover: { contentFormat: ["markdown", "plaintext"] },
  },
};

/** The source, in this process. Returns the editor's ends of its two streams. */
function inProcess(args) {
  const [input, output] = [new PassThrough(), new PassThrough()];
  void serve(streamChannel(input, output), parseArguments(args, {}), console.error);
  onTestFinished(() => void input.destroy());
  return { stdin: input, stdout: output };
}

/** The built server, for a test that is about the process. */
export function spawnServer(args, stdio = ["pipe", "pipe", "inherit"]) {
  const child = spawn(process.execPath, [...NODE_ARGS, ...args], { stdio });
  onTestFinished(() => void child.kill());
  return child;
}

/** The text edits of a workspace edit, in either of its forms. */
export const editsOf = ({ changes, documentChanges }) =>
  documentChanges?.[0].edits ?? Object.values(changes)[0];

/** What VS Code makes of a file. */
export const asVsCodeShows = (bytes) => new TextDecoder().decode(toBuffer(bytes)).replace(/\r(?!\n)/g, "\n");

export class Editor {
  /** Every message from the server. */
  received = [];
  /** The messages with buttons. They stay open until `press`. */
  questions = [];
  /** By method, what answers a request of the server's in place of the usual. */
  answers = {};
  diagnostics = new Map();
  texts = new Map();
  /** Each text that the last document has had. */
  versions = [];
  #pending = new Map();
  #lastId = 0;
  #version = 1;

  /** Takes the server's `stdin` and `stdout`, and a process's `on` if it is one. */
  constructor(server = inProcess([])) {
    this.server = server;
    this.exited = new Promise((done) => server.on?.("exit", done));
    server.stdin.on("error", () => undefined);
    server.stdout.on(
      "data",
      frameReader((message) => this.#receive(message)),
    );
  }

  static async start({ args = [], server = inProcess(args), capabilities = {}, ...params } = {}) {
    const editor = new Editor(server);
    const result = await editor.request("initialize", {
      processId: null,
      rootUri: null,
      capabilities: { ...CAPABILITIES, ...capabilities },
      ...params,
    });
    editor.notify("initialized", {});
    return Object.assign(editor, { capabilities: result.capabilities });
  }

  #receive(message) {
    this.received.push(message);
    const { id, method, params } = message;
    if (!method) return this.#pending.get(id)?.(message);
    if (this.answers[method]) return this.send({ id, result: this.answers[method](params) });
    if (method === "textDocument/publishDiagnostics") this.diagnostics.set(params.uri, params.diagnostics);
    if (method === "workspace/applyEdit") this.applyEdit(params.edit);
    if (method === "window/showMessageRequest") this.questions.push({ id, ...params });
    else if (id !== undefined)
      this.send({ id, result: method === "workspace/configuration" ? [this.settings] : { applied: true } });
  }

  /** Escapes in the text go out as raw bytes, as Neovim sends them. */
  send(message) {
    const json = JSON.stringify({ jsonrpc: "2.0", ...message }).replace(/(?<!\\)\\u(dc[89a-f].)/g, (_, hex) =>
      String.fromCharCode(parseInt(hex, 16)),
    );
    const body = fromEscapedText(json);
    this.server.stdin.write(`Content-Length: ${body.length}\r\n\r\n${body}`, "latin1");
  }

  notify(method, params) {
    this.send({ method, params });
  }

  async request(method, params) {
    const id = ++this.#lastId;
    this.send({ id, method, params });
    const { result, error } = await Promise.race([
      new Promise((done) => this.#pending.set(id, done)),
      this.exited.then(() => ({ error: { message: "the server has exited" } })),
    ]);
    if (error) throw Object.assign(new Error(error.message), { code: error.code });
    return result;
  }

  ask(method, params = {}) {
    return this.request(`textDocument/${method}`, { textDocument: { uri: this.uri }, ...params });
  }

  askAll(position, range = { start: position, end: position }) {
    const params = { position, range, context: { diagnostics: [] } };
    return Promise.all(FEATURES.map((feature) => this.ask(feature, params)));
  }

  get text() {
    return this.texts.get(this.uri);
  }

  openText(text, uri = "untitled:1") {
    this.uri = uri;
    this.versions = [text];
    this.texts.set(uri, text);
    this.notify("textDocument/didOpen", {
      textDocument: { uri, languageId: "htoprc", version: this.#version, text },
    });
    return this;
  }

  openPath(path, text) {
    this.path = path;
    return this.openText(text, pathToFileURL(path).href);
  }

  open(bytes, text = asVsCodeShows(bytes)) {
    return this.openPath(scratchFile(bytes), text);
  }

  /** `details` are what our own client adds. */
  change(text, details = {}) {
    this.texts.set(this.uri, text);
    this.versions.push(text);
    this.notify("textDocument/didChange", {
      textDocument: { uri: this.uri, version: ++this.#version },
      contentChanges: [{ text }],
      ...details,
    });
    return this;
  }

  /** Writes the text as UTF-8, unless the bytes are given. */
  async save(bytes = utf8(this.text)) {
    await this.settled();
    writeFileSync(this.path, bytes, "latin1");
    this.notify("textDocument/didSave", { textDocument: { uri: this.uri } });
  }

  /** Like VS Code, it drops an edit that changes nothing, and refuses one for another version. */
  applyEdit(edit) {
    const version = edit.documentChanges?.[0].textDocument.version ?? this.#version;
    if (version !== this.#version) return;
    const text = applyTextEdits(this.text, editsOf(edit));
    if (text !== this.text) this.change(text);
    this.isDirty ||= this.#version > 1;
  }

  /** The diagnostics once the server has taken in all that was sent. */
  async settled() {
    await this.ask("foldingRange");
    return this.diagnostics.get(this.uri);
  }

  /** As `line:code`, with lines from 1. */
  async findings() {
    return (await this.settled()).map(({ code, range }) => `${range.start.line + 1}:${code}`);
  }

  get everywhere() {
    return { start: { line: 0, character: 0 }, end: positionAt(this.text, this.text.length) };
  }

  actions(only = undefined, range = this.everywhere) {
    return this.ask("codeAction", { range, context: { diagnostics: [], only } });
  }

  async choose(title) {
    await this.run((await this.actions()).find((action) => action.title.includes(title)));
  }

  async run({ edit, command }) {
    if (edit) this.applyEdit(edit);
    if (command) await this.request("workspace/executeCommand", command);
  }

  /** Opens a text, and asks at the place of its `|`. */
  askAt(method, marked) {
    const text = marked.replace("|", "");
    return this.openText(text).ask(method, { position: positionAt(text, marked.indexOf("|")) });
  }

  press(title) {
    const { id, actions } = this.questions.at(-1);
    this.send({ id, result: actions.find((action) => action.title === title) });
  }

  #shown(isWanted) {
    return this.received
      .filter(({ method, params }) => method === "window/showMessage" && isWanted(params.type))
      .map(({ params }) => params.message);
  }

  get warnings() {
    return this.#shown((type) => type !== MessageType.Info);
  }

  get infos() {
    return this.#shown((type) => type === MessageType.Info);
  }
}
