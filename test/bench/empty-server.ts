// The yardstick: the least that a server on the usual LSP library does to publish diagnostics.
import { createConnection, TextDocuments, TextDocumentSyncKind } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";

const connection = createConnection();
const documents = new TextDocuments(TextDocument);
connection.onInitialize(() => ({ capabilities: { textDocumentSync: TextDocumentSyncKind.Full } }));
documents.onDidChangeContent(({ document: { uri } }) => connection.sendDiagnostics({ uri, diagnostics: [] }));
documents.listen(connection);
connection.listen();
