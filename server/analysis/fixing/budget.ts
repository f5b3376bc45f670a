import { Branches } from "../../htop/syntax/branches";
import { Context } from "../../model/context";

/** How much htop's reader may be fed for one file: its size, for each machine and rendering, at each trial. */
const MAX_READ_BYTES = 4 * 1024 * 1024;
/** A shorter line takes no less time. */
const MIN_LINE_BYTES = 16;
const MAX_RENDERINGS = 16;
const MAX_RENDERED_BYTES = 256 * 1024;

/** What each kind of work costs, in readings of the whole file. */
const COSTS = { suggestion: 1 / 32, comparison: 1, survey: 4 };

/** The one limit on the work that goes into a file's fixes. Each trial reads it all again, so a large one gets few. */
export class Budget {
  /** The ways that a template's conditions can go in which a fix is judged. A plain file has one. */
  readonly renderings: Set<number>[];
  private left: number;

  /** `minSurveys` are granted however large the file is. */
  constructor({ file, machines }: Context, minSurveys = 0) {
    const size = Math.max(file.source.original.length, MIN_LINE_BYTES * file.lineStarts.length);
    this.renderings = new Branches(file.tags).renderings(
      Math.min(MAX_RENDERINGS, Math.ceil(MAX_RENDERED_BYTES / size)),
    );
    const readings = MAX_READ_BYTES / (size * machines.length * this.renderings.length);
    this.left = Math.max(readings, minSurveys * COSTS.survey);
  }

  get isSpent(): boolean {
    return this.left <= 0;
  }

  get surveysLeft(): number {
    return this.left / COSTS.survey;
  }

  charge(work: keyof typeof COSTS): void {
    this.left -= COSTS[work];
  }
}
