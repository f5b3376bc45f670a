import { CompletionItemKind, MarkupKind, SymbolKind, type InitializeParams } from "vscode-languageserver";
import { quirksOf, type Quirks } from "./editors";
import type { OwnCapabilities } from "./protocol";

const POSITION_ENCODINGS = ["utf-8", "utf-16", "utf-32"] as const;
export type PositionEncoding = (typeof POSITION_ENCODINGS)[number];

/** What the editor has said that it takes, and what it is known to do. */
export interface Client extends OwnCapabilities, Quirks {
  positionEncoding: PositionEncoding;
  /** It takes code actions as such, and not only commands. */
  hasActionLiterals: boolean;
  hasPreferredActions: boolean;
  /** A diagnostic's code can link to a page. */
  hasCodeLinks: boolean;
  appliesEdits: boolean;
  /** An edit can name the version of the document that it is for. */
  hasVersionedEdits: boolean;
  hasMessageButtons: boolean;
  /** It can open a file, and put the cursor somewhere in it. */
  showsDocuments: boolean;
  hasSnippets: boolean;
  hasLabelDetails: boolean;
  /** In a hover. */
  hasMarkdown: boolean;
  completionKinds: ReadonlySet<number>;
  symbolKinds: ReadonlySet<number>;
  nestsSymbols: boolean;
  refreshesHints: boolean;
  givesConfiguration: boolean;
  /** A server may register to hear of changes in the settings. */
  registersForConfiguration: boolean;
}

/** A client that lists no kinds takes those of the protocol's first version. */
function kindsFrom(listed: number[] | undefined, lastOfFirstVersion: number): ReadonlySet<number> {
  return new Set(listed ?? Array.from({ length: lastOfFirstVersion }, (_, index) => index + 1));
}

export function clientFrom({
  capabilities,
  clientInfo,
}: Pick<InitializeParams, "capabilities" | "clientInfo">): Client {
  const { general, workspace, textDocument } = capabilities;
  const { codeAction, completion, documentSymbol, hover, publishDiagnostics } = textDocument ?? {};
  const own = (capabilities.experimental as { htoprc?: OwnCapabilities } | undefined)?.htoprc;
  const offered = general?.positionEncodings?.find((name): name is PositionEncoding =>
    POSITION_ENCODINGS.some((known) => known === name),
  );
  return {
    ...quirksOf(clientInfo?.name ?? ""),
    replaceContents: own?.replaceContents,
    suggestCommand: own?.suggestCommand,
    unsavedFiles: own?.unsavedFiles,
    linksByLine: own?.linksByLine,
    positionEncoding: offered ?? "utf-16",
    hasActionLiterals: Boolean(codeAction?.codeActionLiteralSupport),
    hasPreferredActions: codeAction?.isPreferredSupport ?? false,
    hasCodeLinks: publishDiagnostics?.codeDescriptionSupport ?? false,
    appliesEdits: workspace?.applyEdit ?? false,
    hasVersionedEdits: workspace?.workspaceEdit?.documentChanges ?? false,
    hasMessageButtons: Boolean(capabilities.window?.showMessage),
    showsDocuments: capabilities.window?.showDocument?.support ?? false,
    hasSnippets: completion?.completionItem?.snippetSupport ?? false,
    hasLabelDetails: completion?.completionItem?.labelDetailsSupport ?? false,
    hasMarkdown: hover?.contentFormat?.includes(MarkupKind.Markdown) ?? false,
    completionKinds: kindsFrom(completion?.completionItemKind?.valueSet, CompletionItemKind.Reference),
    symbolKinds: kindsFrom(documentSymbol?.symbolKind?.valueSet, SymbolKind.Array),
    nestsSymbols: documentSymbol?.hierarchicalDocumentSymbolSupport ?? false,
    refreshesHints: workspace?.inlayHint?.refreshSupport ?? false,
    givesConfiguration: workspace?.configuration ?? false,
    registersForConfiguration: workspace?.didChangeConfiguration?.dynamicRegistration ?? false,
  };
}
