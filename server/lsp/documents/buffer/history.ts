import type { EscapedText } from "../../../text/bytes";
import type { ChangeReason } from "../../connection/protocol";
import type { Contents } from "./contents";
import { follow } from "./follow";

type Direction = "undo" | "redo";

const MAX_VERSIONS = 300;
/** The total length of the versions in one direction. A huge file keeps none. */
const MAX_UNITS = 500_000;

/**
 * A buffer's contents through its edits. Most editors don't say that a change is an undo or a redo, and two versions
 * may have one text and other bytes. So it walks the versions as the editor's own undo list does.
 */
export class History {
  /** In both, the nearest version is the last. */
  private readonly versions: Record<Direction, Contents[]> = { undo: [], redo: [] };
  /** Of the last step. Where the text fits a step either way, we assume the same again. */
  private direction: Direction = "undo";

  constructor(public current: Contents) {}

  /** For a change whose bytes are known. */
  push(next: Contents): void {
    const { undo, redo } = this.versions;
    // Without original bytes, the text alone is enough.
    const isWorthKeeping = this.current.originalBytes || undo.length > 0 || redo.length > 0;
    if (isWorthKeeping) undo.push(this.current);
    const most = Math.min(MAX_VERSIONS, Math.floor(MAX_UNITS / next.text.length));
    for (const versions of [undo, redo]) versions.splice(0, versions.length - most);
    this.current = next;
    this.direction = "undo";
  }

  /** For a change that may be an undo, a redo or a paste. */
  edit(text: EscapedText, reason: ChangeReason = this.direction): void {
    const isStep = reason !== "edit" && (this.step(reason, text) || this.step(opposite(reason), text));
    if (isStep) return;
    const { undo, redo } = this.versions;
    this.push(follow(this.current, text, [...undo.toReversed(), ...redo.toReversed()]));
  }

  private step(direction: Direction, text: EscapedText): boolean {
    const ahead = this.versions[direction];
    const index = ahead.findLastIndex((version) => version.text === text);
    if (index < 0) return false;
    const [target, ...passed] = ahead.splice(index);
    this.versions[opposite(direction)].push(this.current, ...passed.toReversed());
    // An editor's undo doesn't bring back an encoding or a byte order mark.
    this.current = { ...this.current, text, originalBytes: target?.originalBytes };
    this.direction = direction;
    return true;
  }
}

const opposite = (direction: Direction): Direction => (direction === "undo" ? "redo" : "undo");
