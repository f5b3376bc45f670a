// Writes straight to the descriptors: setting up process.stdout takes longer than checking a file.
import { fstatSync, writeSync } from "node:fs";
import { pause, readDescriptor } from "../project/read-file";
import { describeError, errorCode, UserError } from "../project/user-error";
import type { ByteString, Text } from "../text/bytes";

const FLUSH_AT = 64 * 1024;

export class Output {
  private pending = "";
  private isClosed = false;
  private stream: NodeJS.WriteStream | null | undefined;

  constructor(private readonly descriptor: 1 | 2) {}

  /** Null unless this is a terminal. */
  get terminal(): NodeJS.WriteStream | null {
    if (this.stream === undefined) {
      const stream =
        fstatSync(this.descriptor).isCharacterDevice() &&
        (this.descriptor === 1 ? process.stdout : process.stderr);
      this.stream = stream && stream.isTTY ? stream : null;
    }
    return this.stream;
  }

  get hasColour(): boolean {
    const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
    if (NO_COLOR) return false;
    if (FORCE_COLOR) return FORCE_COLOR !== "0" && FORCE_COLOR !== "false";
    return TERM !== "dumb" && this.terminal !== null;
  }

  write(text: Text): void {
    this.pending += text;
    if (this.pending.length >= FLUSH_AT) this.flush();
  }

  flush(): void {
    const text = this.pending;
    this.pending = "";
    if (text !== "") this.writeBytes(Buffer.from(text));
  }

  writeBytes(bytes: Buffer): void {
    // A Windows console takes text, not bytes.
    if (process.platform === "win32" && this.terminal) return void this.terminal.write(bytes);
    for (let offset = 0; offset < bytes.length && !this.isClosed;) {
      try {
        offset += writeSync(this.descriptor, bytes, offset);
      } catch (error) {
        if (errorCode(error) === "EAGAIN") {
          pause();
          continue;
        }
        this.isClosed = true;
        // A reader that has seen enough is no fault.
        const hasLeft = errorCode(error) === "EPIPE" || errorCode(error) === "ECONNRESET";
        if (!hasLeft && this.descriptor === 1)
          throw new UserError(`can't write the output: ${describeError(error)}`);
      }
    }
  }
}

export const stdin = { read: (): ByteString => readDescriptor(0) };
export const stdout = new Output(1);
export const stderr = new Output(2);

export function tell(message: Text): void {
  stdout.flush();
  stderr.write(`htoprc-lsp: ${message}\n`);
  stderr.flush();
}

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };
export type TextStyle = keyof typeof STYLES;
export type Paint = (style: TextStyle, text: string) => string;

export function painterFor(output: Output): Paint {
  let hasColour: boolean | undefined;
  return (style, text) => {
    // Asked late, because a clean run prints nothing.
    hasColour ??= output.hasColour;
    return hasColour ? `\x1B[${STYLES[style]}m${text}\x1B[0m` : text;
  };
}

export const terminalWidth = (): number => stdout.terminal?.columns || 80;
