export const LANGUAGE = "htoprc";

/** What VS Code calls a file with a NUL near its start, once it is opened anyway. */
export const BINARY_LANGUAGE = "code-text-binary";

/** Has the usual names that only suggest an htoprc, so that opening one wakes the extension to look inside. */
export const CANDIDATE_LANGUAGE = "htoprc-candidate";

export const PLAIN_TEXT = "plaintext";
