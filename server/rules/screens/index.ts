import type { Rule } from "../rule";
import { duplicateMain } from "./duplicate-main";
import { emptyScreen } from "./empty-screen";
import { ignoredLegacyKey } from "./ignored-legacy-key";
import { optionBeforeScreen } from "./option-before-screen";
import { unknownColumn } from "./unknown-column";
import { unknownSortKey } from "./unknown-sort-key";

export const SCREEN_RULES: Rule[] = [
  unknownColumn,
  unknownSortKey,
  emptyScreen,
  optionBeforeScreen,
  duplicateMain,
  ignoredLegacyKey,
];
