import type { Writable } from "node:stream";
import { errorCode } from "../host/user-error";
import type { Text } from "../text/bytes";

export type OutputStream = Writable & { isTTY?: boolean; columns?: number };

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };
export type TextStyle = keyof typeof STYLES;
export type Paint = (style: TextStyle, text: string) => string;

const USUAL_WIDTH = 80;
/** It is no error when a reader such as `head` closes the pipe early. */
const READER_HAS_LEFT = ["EPIPE", "ECONNRESET"];

function wantsColour(isTerminal: boolean): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR) return FORCE_COLOR !== "0" && FORCE_COLOR !== "false";
  return TERM !== "dumb" && isTerminal;
}

/** Standard output or standard error. */
export class Output {
  hasColour: boolean;
  private error: Error | undefined;
  private lastWrite = Promise.resolve();

  constructor(private readonly stream: OutputStream) {
    this.hasColour = wantsColour(this.isTerminal);
    // The write's own callback gets the error too.
    stream.on("error", () => undefined);
  }

  /** `--color` overrides the environment. */
  chooseColour(when: string | undefined): void {
    if (when !== "auto") this.hasColour = when === "always";
  }

  get isTerminal(): boolean {
    return this.stream.isTTY === true;
  }

  get width(): number {
    return this.stream.columns || USUAL_WIDTH;
  }

  readonly paint: Paint = (style, text) => (this.hasColour ? `\x1B[${STYLES[style]}m${text}\x1B[0m` : text);

  write(data: Text | Uint8Array): void {
    if (this.error || data.length === 0) return;
    this.lastWrite = new Promise((resolve) => {
      this.stream.write(data, (error) => {
        this.error ??= error ?? undefined;
        resolve();
      });
    });
  }

  /** Waits until all is written. Gives the error if it could not be. */
  async flush(): Promise<Error | undefined> {
    await this.lastWrite;
    return READER_HAS_LEFT.includes(errorCode(this.error) ?? "") ? undefined : this.error;
  }
}
