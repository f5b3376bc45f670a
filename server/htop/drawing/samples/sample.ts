import type { Dialect } from "../../machine/dialect";
import type { Role } from "../schemes";

/** What a meter shows, with made-up values. */
export interface Sample {
  caption: string;
  /** In text and LED mode, after the caption. `{role 12%}` has that role, and the rest is labels. */
  text: string;
  /** At the right end of the bar. */
  figure: string;
  /** What fills the bar, as shares of it. A graph shows their sum. */
  parts: [role: Role, share: number][];
  /** Its graph goes up and down. */
  varies?: boolean;
}

/** What the samples depend on. */
export interface Scene {
  dialect: Dialect;
  cpus: number;
  isUtf8: boolean;
  isOn(setting: string): boolean;
}

export interface Phrase {
  text: string;
  role: Role;
}

export function phrasesOf(text: string): Phrase[] {
  return Array.from(text.matchAll(/\{(\w+) ([^}]*)\}|[^{]+/g), ([label, role, marked]) =>
    marked === undefined ? { text: label, role: "label" } : { text: marked, role: role as Role },
  );
}
