// The findings that only the language server reports. They have no check of their own, as they aren't about a file's lines.
import { RULE_GROUPS } from "../rules/all";
import type { Rule } from "../rules/support/rule";

export type RuleDescription = Pick<Rule, "code" | "severity" | "summary" | "explanation">;

export const FILE_TOO_LARGE: RuleDescription = {
  code: "file-too-large",
  severity: "warning",
  summary: "The file is larger than 1 MiB, so it is not checked.",
  explanation:
    "An htoprc has 1 to 3 KB, so this is most likely another kind of file, or one that a script keeps adding to. " +
    "The editor gives it no other findings, fixes or hints. check refuses it with status 2, whatever the rules " +
    "setting says: to leave it out there too, list it in the ignore setting.",
};

export const LOST_NAME: RuleDescription = {
  code: "lost-name",
  severity: "warning",
  summary: "A screen name that could be read has been overwritten.",
  explanation:
    "A save, a fix or another program has written U+FFFD or `?` over a name in another encoding, while the " +
    "file was open. The editor remembers what the name probably said, and a quick-fix restores it. The warning goes " +
    "when you change the name, close the file or reload the window.",
};

/** Every code that a finding can have, by heading. */
export const ALL_RULE_GROUPS: Record<string, RuleDescription[]> = {
  ...RULE_GROUPS,
  "Only in an editor": [LOST_NAME, FILE_TOO_LARGE],
};
export const ALL_RULES = Object.values(ALL_RULE_GROUPS).flat();
export const RULE_CODES = ALL_RULES.map(({ code }) => code);
