// What our own clients and the server say to each other beyond standard LSP. It has no imports, so that clients can share it.

export const SERVER_COMMANDS = {
  /** Finishes a code action that a text edit alone can't carry. */
  applyFix: "htoprc.server.applyFix",
  /** Takes a document's URI. */
  fixAll: "htoprc.server.fixAll",
  /** Takes a document's URI and perhaps a machine's name, and returns the preview's lines. */
  preview: "htoprc.server.preview",
  /** Takes the same, and returns the preview with its colours. */
  previewCells: "htoprc.server.previewCells",
  /** Takes a document's URI and a rule's code, and turns the rule off in the settings file. With a name too, it allows only that. */
  turnOffRule: "htoprc.server.turnOffRule",
  /** Takes a document's URI, and returns its TargetStatus. */
  targetStatus: "htoprc.server.targetStatus",
  /** Returns the path of the htoprc that htop would read. It may first offer to create one. */
  userFile: "htoprc.server.userFile",
} as const;

/** Which htop a document is checked for. */
export interface TargetStatus {
  /** `htop 3.2.2, from the file` */
  summary: string;
  /** As much of that as a status bar has room for. */
  label: string;
  /** A line for each. */
  machines: string[];
  /** The setting that changes it, and its place if a settings file has it. Lines count from 0. */
  key: "htopVersion" | "machines";
  location?: { uri: string; line: number };
  /** The settings file to change it in, which may not exist yet. Absent where that is up to the editor's settings. */
  settingsFile?: string;
}

/** Declared under `capabilities.experimental.htoprc`. */
export interface OwnCapabilities {
  /** The client handles REPLACE_CONTENTS. */
  replaceContents?: boolean;
  /** The client's command that opens the completion list. */
  suggestCommand?: string;
  /** The client handles UNSAVED_TEXT and SYNC_FILE. */
  unsavedFiles?: boolean;
  /** It opens a link to a file as text, at the line of a fragment such as `#L12`. */
  linksByLine?: boolean;
}

/** A request to the client: change the buffer so that saving it writes these bytes. It answers true if it did. */
export const REPLACE_CONTENTS = "htoprc/replaceContents";

export interface ReplaceContentsParams {
  uri: string;
  /** The version that the change was made for. */
  version: number;
  hex: string;
  /** The same contents as text, without a byte order mark that the buffer hides. */
  text: string;
  /** The file is to lose its byte order mark, or UTF-16. */
  becomesPlainUtf8: boolean;
}

/** A request to the client, with a file's `uri`: its text if it has unsaved edits, or else null. */
export const UNSAVED_TEXT = "htoprc/unsavedText";

export interface UnsavedText {
  /** As the editor has it, which may be another link to the file. */
  uri: string;
  text: string;
}

/** A request to the client, with a file's `uri`: save its unsaved edits, or else reload it. It answers true if it did. */
export const SYNC_FILE = "htoprc/syncFile";

/** The text of a `didOpen` or a `didChange`. A client whose JSON can't hold a buffer's bad bytes sends all of it in hex. */
export interface SentText {
  text: string;
  hex?: string;
}

/** Why a text changed. An undo and a redo may bring the same text, and so may the user's own edit. */
export type ChangeReason = "undo" | "redo" | "edit";

/** What a client that knows it adds to a `didChange`. It then sends each change by itself. */
export interface ChangeDetails {
  reason?: ChangeReason;
}

/** A notification to the server: compare the buffer with the file on disk again. */
export const REREAD = "htoprc/reread";

export interface RereadParams {
  uri: string;
  /** The editor is known to read the file as UTF-8. */
  isUtf8: boolean;
}
