import type { Rule } from "../support/rule";
import { commandNotLast } from "./command-not-last";
import { duplicateMain } from "./duplicate-main";
import { dynamicOutsidePcp } from "./dynamic-outside-pcp";
import { emptyScreen } from "./empty-screen";
import { hiddenTabs } from "./hidden-tabs";
import { ignoredLegacyKey } from "./ignored-legacy-key";
import { missingScreen } from "./missing-screen";
import { optionBeforeScreen } from "./option-before-screen";
import { sortNotGathered } from "./sort-not-gathered";
import { tooManyColumns } from "./too-many-columns";
import { treeSortedByPid } from "./tree-sorted-by-pid";
import { unknownColumn } from "./unknown-column";
import { unknownSortKey } from "./unknown-sort-key";
import { upsideDownSort } from "./upside-down-sort";

export const SCREEN_RULES: Rule[] = [
  unknownColumn,
  tooManyColumns,
  commandNotLast,
  unknownSortKey,
  sortNotGathered,
  upsideDownSort,
  treeSortedByPid,
  emptyScreen,
  missingScreen,
  hiddenTabs,
  optionBeforeScreen,
  dynamicOutsidePcp,
  duplicateMain,
  ignoredLegacyKey,
];
