import type { InitializeParams } from "vscode-languageserver";
import type { OwnCapabilities } from "./protocol";

const POSITION_ENCODINGS = ["utf-8", "utf-16", "utf-32"] as const;
export type PositionEncoding = (typeof POSITION_ENCODINGS)[number];

/** What the server needs to know about the editor. */
export interface Client extends OwnCapabilities {
  positionEncoding: PositionEncoding;
  /** It shows a file's line ends as they are, and its text edits can't touch them. */
  isNeovim: boolean;
  /** Against the protocol, it takes a lone CR for part of a line. */
  endsLinesAtLfOnly: boolean;
  appliesEdits: boolean;
  hasSnippets: boolean;
  hasMarkdown: boolean;
  nestsSymbols: boolean;
  refreshesHints: boolean;
  givesConfiguration: boolean;
}

export function clientFrom({
  capabilities,
  clientInfo,
}: Pick<InitializeParams, "capabilities" | "clientInfo">): Client {
  const { general, workspace, textDocument } = capabilities;
  const own = (capabilities.experimental as { htoprc?: OwnCapabilities } | undefined)?.htoprc;
  const offered = general?.positionEncodings?.find((name): name is PositionEncoding =>
    POSITION_ENCODINGS.some((known) => known === name),
  );
  const name = clientInfo?.name ?? "";
  return {
    replaceContents: own?.replaceContents,
    suggestCommand: own?.suggestCommand,
    positionEncoding: offered ?? "utf-16",
    isNeovim: /^neovim/i.test(name),
    endsLinesAtLfOnly: /neovim|eglot|emacs|helix/i.test(name),
    appliesEdits: workspace?.applyEdit ?? false,
    hasSnippets: textDocument?.completion?.completionItem?.snippetSupport ?? false,
    hasMarkdown: textDocument?.hover?.contentFormat?.includes("markdown") ?? true,
    nestsSymbols: textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport ?? false,
    refreshesHints: workspace?.inlayHint?.refreshSupport ?? false,
    givesConfiguration: workspace?.configuration ?? false,
  };
}
