import type { Rule } from "../support/rule";
import { ambiguousWidth } from "./ambiguous-width";
import { doubleEncoded } from "./double-encoded";
import { invalidBytes } from "./invalid-bytes";
import { invisibleCharacter } from "./invisible-character";
import { nameHasEquals } from "./name-has-equals";
import { nameTooLong } from "./name-too-long";
import { newCharacter } from "./new-character";
import { nonAsciiName } from "./non-ascii-name";
import { tabPadding } from "./tab-padding";
import { tabsOverflow } from "./tabs-overflow";
import { unprintableCharacter } from "./unprintable-character";

export const NAME_RULES: Rule[] = [
  invalidBytes,
  unprintableCharacter,
  doubleEncoded,
  nonAsciiName,
  newCharacter,
  invisibleCharacter,
  nameHasEquals,
  ambiguousWidth,
  tabPadding,
  nameTooLong,
  tabsOverflow,
];
