import { byteOrderMark } from "./file/byte-order-mark";
import { lineEndings } from "./file/line-endings";
import { nulByte } from "./file/nul-byte";
import { wideEncoding } from "./file/wide-encoding";
import { badMeterMode } from "./header/bad-meter-mode";
import { columnOutsideLayout } from "./header/column-outside-layout";
import { layoutAfterMeters } from "./header/layout-after-meters";
import { meterCount } from "./header/meter-count";
import { missingFields } from "./header/missing-fields";
import { unknownLayout } from "./header/unknown-layout";
import { unknownMeter } from "./header/unknown-meter";
import { emptyValue } from "./lines/empty-value";
import { keyTooNew } from "./lines/key-too-new";
import { notASetting } from "./lines/not-a-setting";
import { obsoleteKey } from "./lines/obsolete-key";
import { overriddenKey } from "./lines/overridden-key";
import { straySpace } from "./lines/stray-space";
import { unknownKey } from "./lines/unknown-key";
import { wrongSeparator } from "./lines/wrong-separator";
import { ambiguousWidth } from "./names/ambiguous-width";
import { invalidBytes } from "./names/invalid-bytes";
import { invisibleCharacter } from "./names/invisible-character";
import { nameHasEquals } from "./names/name-has-equals";
import { nameTooLong } from "./names/name-too-long";
import { tabPadding } from "./names/tab-padding";
import { tabsOverflow } from "./names/tabs-overflow";
import { unprintableCharacter } from "./names/unprintable-character";
import { duplicateMain } from "./screens/duplicate-main";
import { emptyScreen } from "./screens/empty-screen";
import { ignoredLegacyKey } from "./screens/ignored-legacy-key";
import { optionBeforeScreen } from "./screens/option-before-screen";
import { unknownColumn } from "./screens/unknown-column";
import { unknownSortKey } from "./screens/unknown-sort-key";
import { formatTooNew } from "./values/format-too-new";
import { listSeparator } from "./values/list-separator";
import { notANumber } from "./values/not-a-number";
import { outOfRange } from "./values/out-of-range";
import { quotedValue } from "./values/quoted-value";
import { trailingComment } from "./values/trailing-comment";
import type { Rule } from "./rule";

export const RULE_GROUPS: Record<string, Rule[]> = {
  "Screen names": [
    invalidBytes,
    unprintableCharacter,
    invisibleCharacter,
    nameHasEquals,
    ambiguousWidth,
    tabPadding,
    nameTooLong,
    tabsOverflow,
  ],
  "The file": [wideEncoding, byteOrderMark, lineEndings, nulByte],
  "Lines that htop skips": [
    straySpace,
    wrongSeparator,
    notASetting,
    emptyValue,
    unknownKey,
    keyTooNew,
    obsoleteKey,
    overriddenKey,
  ],
  Values: [notANumber, quotedValue, trailingComment, listSeparator, outOfRange, formatTooNew],
  Screens: [unknownColumn, unknownSortKey, emptyScreen, optionBeforeScreen, duplicateMain, ignoredLegacyKey],
  "The header": [
    unknownLayout,
    layoutAfterMeters,
    meterCount,
    unknownMeter,
    badMeterMode,
    columnOutsideLayout,
    missingFields,
  ],
};

export const RULES: Rule[] = Object.values(RULE_GROUPS).flat();
