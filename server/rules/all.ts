import { FILE_RULES } from "./file";
import { HEADER_RULES } from "./header";
import { LINE_RULES } from "./lines";
import { NAME_RULES } from "./names";
import type { Rule } from "./support/rule";
import { SCREEN_RULES } from "./screens";
import { VALUE_RULES } from "./values";

export const RULE_GROUPS: Record<string, Rule[]> = {
  "Screen names": NAME_RULES,
  "The file": FILE_RULES,
  "Lines that htop skips": LINE_RULES,
  Values: VALUE_RULES,
  Screens: SCREEN_RULES,
  "The header": HEADER_RULES,
};

export const RULES: Rule[] = Object.values(RULE_GROUPS).flat();
