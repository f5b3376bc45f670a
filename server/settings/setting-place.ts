import type { JSONPath } from "jsonc-parser";

export interface SettingProblem {
  /** The keys and indexes that lead to it. */
  path: JSONPath;
  /** It is about the last key, and not its value. */
  isInKey: boolean;
  message: string;
}

/** The state of one check of some settings. */
export interface Pass {
  problems: SettingProblem[];
  /** A value's text, where the settings are a file's. */
  textAt?: (path: JSONPath) => string;
}

/** The position of a value in the settings. It collects the problems that are found there. */
export class SettingPlace {
  /** `name` is what a message calls it. */
  constructor(
    private readonly pass: Pass,
    readonly name = "",
    readonly path: JSONPath = [],
  ) {}

  get typed(): string | undefined {
    return this.pass.textAt?.(this.path);
  }

  at(step: string | number, name = this.name): SettingPlace {
    return new SettingPlace(this.pass, name, [...this.path, step]);
  }

  reject(message: string): undefined {
    this.pass.problems.push({ path: this.path, isInKey: false, message });
  }

  rejectKey(message: string): undefined {
    this.pass.problems.push({ path: this.path, isInKey: true, message });
  }
}
