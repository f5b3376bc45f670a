import { escapeText } from "../text/display";

/** A fault in what the user gave us. Its message is safe to print, and has one line for each fault. */
export class UserError extends Error {}

const SYSTEM_ERRORS: Record<string, string> = {
  EACCES: "permission denied",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file size limit is reached",
  EISDIR: "it is a folder",
  ELOOP: "its symbolic links form a loop",
  ENAMETOOLONG: "the name is too long",
  ENOENT: "no such file or folder",
  ENOSPC: "the disk is full",
  ENOTDIR: "part of the path is not a folder",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
};

export const errorCode = (error: unknown): string | undefined =>
  (error as NodeJS.ErrnoException | undefined)?.code;

export function describeError(error: unknown): string {
  if (error instanceof UserError) return error.message;
  return (
    SYSTEM_ERRORS[errorCode(error) ?? ""] ??
    escapeText(error instanceof Error ? error.message : String(error))
  );
}

export function aboutPath(path: string, error: unknown): UserError {
  return new UserError(`${escapeText(path)}: ${describeError(error)}`);
}
