import { changeHeader, fitInto, headerOrDefault, inUsualMode, type ListedMeter } from "../../edit/header";
import type { Layout } from "../../htop/catalog/types";
import { shownMeters, type ShownMeter } from "../../htop/resolver/header";
import type { HtopState } from "../../htop/resolver/resolve";
import { isMeterKey, type KeyInfo } from "../../htop/syntax/keys";
import { isInteger } from "../../htop/syntax/primitives";
import { UserError } from "../../host/user-error";
import { bytes, type ByteString } from "../../text/bytes";
import { count, escapeBytes } from "../../text/display";
import type { Goal } from "./goal";
import { itemsIn, layoutFor, meterFor, modeFor } from "./values";

type ShownHeader = ShownMeter[][];

const shownIn = ({ header, target }: HtopState): ShownHeader =>
  header.columns.map((column) => shownMeters(column, target));

function headerGoal(
  isMet: (shown: ShownHeader, layout: Layout) => boolean,
  change: (columns: ListedMeter[][]) => ListedMeter[][],
  covers: Goal["covers"],
  layout?: Layout,
): Goal {
  return {
    isMetIn: (state) => isMet(shownIn(state), state.header.layout),
    editsFor(context) {
      const columns = headerOrDefault(context);
      return columns && changeHeader(context, change(columns), { layout });
    },
    covers,
    dependsOn: (key) => isMeterKey(key) || key.role === "layout",
  };
}

const shows = (shown: ShownHeader, meter: ByteString): boolean =>
  shown.flat().some(({ word }) => word === meter);

/** At the end of the last column. */
export function addMeterGoal(word: ByteString, { target }: HtopState): Goal {
  const meter = meterFor(word, target);
  return headerGoal(
    (shown) => shows(shown, meter),
    (columns) => fitInto(columns.length, [...columns, [inUsualMode(meter, target)]]),
    ({ name }) => name === meter,
  );
}

export function removeMeterGoal(word: ByteString, { target }: HtopState): Goal {
  const meter = meterFor(word, target);
  return headerGoal(
    (shown) => !shows(shown, meter),
    (columns) => columns.map((meters) => meters.filter(({ name }) => name !== meter)),
    ({ name }) => name === meter,
  );
}

export function layoutGoal(value: ByteString, { target }: HtopState): Goal {
  const layout = layoutFor(value, target);
  return headerGoal(
    (_, { name }) => name === layout.name,
    (columns) => fitInto(layout.widths.length, columns),
    ({ kind, change }) => kind === "layout" || change === "moved",
    layout,
  );
}

/** A column's meters, of which each that is in the header keeps its mode, or else their modes. */
export function meterListGoal({ role, column, suffix }: KeyInfo, value: ByteString, state: HtopState): Goal {
  const { target, header } = state;
  const shown = shownIn(state);
  const present = suffix === "" || isInteger(suffix) ? shown[column] : undefined;
  if (!present)
    throw new UserError(
      `the layout ${header.layout.name} has no column ${escapeBytes(suffix) || column}: set header_layout too`,
    );
  const words = itemsIn(value);
  if (role === "modes" && words.length !== present.length)
    throw new UserError(
      `header column ${column} has ${count(present.length, "meter")}, so it takes as many modes`,
    );
  const wanted = words.map((word, index): ListedMeter => {
    const own = present[index];
    if (role === "modes" && own) return { name: own.word, mode: bytes`${modeFor(own.word, word, target)}` };
    const kept = [own, ...present, ...shown.flat()].find((meter) => meter?.word === word);
    return kept ? { name: word, mode: bytes`${kept.mode}` } : inUsualMode(meterFor(word, target), target);
  });
  return headerGoal(
    (after) =>
      after[column]?.map(({ word, mode }) => `${word} ${mode}`).join() ===
      wanted.map(({ name, mode }) => `${name} ${mode}`).join(),
    (columns) => columns.with(column, wanted),
    ({ kind }) => kind === "meter" || kind === "mode",
  );
}
