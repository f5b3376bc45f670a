export const LANGUAGE = "htoprc";

/** What VS Code calls a file with a NUL near its start, once it is opened anyway. */
export const BINARY_LANGUAGE = "code-text-binary";
