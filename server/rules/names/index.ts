import type { Rule } from "../rule";
import { ambiguousWidth } from "./ambiguous-width";
import { invalidBytes } from "./invalid-bytes";
import { invisibleCharacter } from "./invisible-character";
import { nameHasEquals } from "./name-has-equals";
import { nameTooLong } from "./name-too-long";
import { tabPadding } from "./tab-padding";
import { tabsOverflow } from "./tabs-overflow";
import { unprintableCharacter } from "./unprintable-character";

export const NAME_RULES: Rule[] = [
  invalidBytes,
  unprintableCharacter,
  invisibleCharacter,
  nameHasEquals,
  ambiguousWidth,
  tabPadding,
  nameTooLong,
  tabsOverflow,
];
