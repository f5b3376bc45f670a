import { TextDocument } from "vscode-languageserver-textdocument";

const documentOf = (text) => TextDocument.create("", "", 0, text);

export const applyTextEdits = (text, edits) => TextDocument.applyEdits(documentOf(text), edits);
export const positionAt = (text, index) => documentOf(text).positionAt(index);
