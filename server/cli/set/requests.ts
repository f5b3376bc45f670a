import type { HtopState } from "../../htop/resolver/resolve";
import { isDirection } from "../../htop/resolver/screen";
import type { KeyInfo } from "../../htop/syntax/keys";
import type { Arguments } from "../../host/arguments";
import { UserError } from "../../host/user-error";
import { utf8Bytes } from "../../text/bytes";
import { escapeText } from "../../text/display";
import type { Goal } from "./goal";
import { addMeterGoal, removeMeterGoal } from "./header-goals";
import { isOfScreen, keyGoal, keyNamed } from "./key-goals";

/** One argument. */
export interface Request {
  typed: string;
  /** Throws if the release has no such key or value. */
  goalFrom(state: HtopState): Goal;
}

/** What others depend on comes first: the layout before its meters, a screen before its options, a sort key before its direction. */
function turnOf(key: KeyInfo | undefined): number {
  if (key?.role === "layout" || key?.role === "screen") return 0;
  return key && (key.role === "modes" || isDirection(key.option)) ? 2 : 1;
}

/** In the order to carry them out in. */
export function requestsIn({ positionals, flags, given }: Arguments): Request[] {
  const screen = flags.get("screen");
  const assignments = positionals.map((typed) => {
    const [name, value] = utf8Bytes(typed).split(/=(.*)/s);
    if (!name || value === undefined)
      throw new UserError(`set takes KEY=VALUE, not "${escapeText(typed)}". Name a file with --file`);
    const goalFrom = (state: HtopState): Goal =>
      keyGoal(name, value, state, screen ? utf8Bytes(screen) : undefined);
    return { typed, key: keyNamed(name), goalFrom };
  });
  if (screen && !assignments.some(({ key }) => !key || isOfScreen(key)))
    throw new UserError("--screen goes with a key of a screen, such as sort_key or fields");
  // Meters are added first, since htop replaces a header that has none.
  const meters = Object.entries({ "add-meter": addMeterGoal, "remove-meter": removeMeterGoal }).flatMap(
    ([flag, goalOf]) =>
      given
        .filter(([name]) => name === flag)
        .map(([, meter]): Request => ({
          typed: `--${flag} ${meter}`,
          goalFrom: (state) => goalOf(utf8Bytes(meter), state),
        })),
  );
  if (assignments.length + meters.length === 0)
    throw new UserError("set needs something to set, such as delay=20");
  return [...assignments.sort((a, b) => turnOf(a.key) - turnOf(b.key)), ...meters];
}
