import { changeSetting } from "../../edit/setting";
import { readSetting } from "../../htop/resolver/reader";
import type { HtopState } from "../../htop/resolver/resolve";
import { identifyKey, isMeterKey, type KeyInfo } from "../../htop/syntax/keys";
import { quote } from "../../htop/syntax/quote";
import { UserError } from "../../host/user-error";
import { bytes, utf8Bytes, utf8Text, type ByteString } from "../../text/bytes";
import { escapeBytes } from "../../text/display";
import type { Goal } from "./goal";
import { layoutGoal, meterListGoal } from "./header-goals";
import { screenGoal } from "./screen-goal";
import { itemsIn, lacking, numberFor } from "./values";

function settingGoal(key: KeyInfo, value: ByteString, { target }: HtopState): Goal {
  const known = target.catalog.keys.get(key.name);
  const typed = numberFor(key, value, target);
  // htop saves a few keys under another name, and one of them inverted.
  const [name, number] = [
    known?.savedAs ?? key.name,
    known ? readSetting(known, bytes`${typed}`, target) : typed,
  ];
  return {
    isMetIn: ({ values }) => values.get(name) === number,
    editsFor: (context) => changeSetting(context, name, number),
    covers: (difference) => difference.name === name,
    dependsOn: (other) => other.name === name || other.name === key.name,
  };
}

/** A screen's option may lack its dot. */
export const keyNamed = (name: ByteString): KeyInfo | undefined =>
  identifyKey(name) ?? identifyKey(bytes`.${name}`);

export const isOfScreen = ({ role }: KeyInfo): boolean => role === "option" || role === "legacy";

export function keyGoal(name: ByteString, value: ByteString, state: HtopState, screen?: ByteString): Goal {
  const { target } = state;
  const key = keyNamed(name);
  if (!key) throw lacking("keys", name, target);
  const spellings = isOfScreen(key) ? [key.option, `.${key.option}`] : [key.name];
  if (!spellings.some((spelling) => target.catalog.keys.has(spelling)))
    throw lacking("keys", utf8Bytes(key.name), target);
  if (key.valueKind === "text" || key.role === "format")
    throw new UserError(`htop writes ${key.name} for itself, so it can't be set`);
  if (itemsIn(value).length === 0) throw new UserError(`${quote(name)} needs a value`);
  if (key.role === "setting") return settingGoal(key, value, state);
  if (key.role === "layout") return layoutGoal(value, state);
  if (isMeterKey(key)) return meterListGoal(key, value, state);
  if (key.role === "screen" && escapeBytes(key.suffix) !== (utf8Text(key.suffix) || undefined))
    throw new UserError(`a screen needs a name that htop can draw, not ${quote(key.suffix)}`);
  return screenGoal(key, value, state, key.role === "screen" ? key.suffix : screen);
}
