// Where a column has more meters than modes, or fewer, finds which of them go together.
import { EVERYTHING } from "../../htop/catalog/catalog";
import { BAR, GRAPH, LED, meterName, usualMode } from "../../htop/resolver/header";
import type { ByteString } from "../../text/bytes";

/** Longer lists are paired from the start. */
const MAX_ITEMS = 100;

// How unlikely it is that someone chose a mode for a meter.
const FITTING_DISPLAY = 1;
const OTHER_DISPLAY = 1.5;
const BAR_AND_TEXT_SWAPPED = 2;
const UNSUPPORTED = 4;
/** People add other meters to those of the default header, more often than the reverse. */
const ADDED_USUAL_METER = 0.25;
const USUAL_METER = /^(CPU|(All|Left|Right)CPUs\d?|Memory|Swap|Tasks|LoadAverage|Uptime)$/;

function misfit(name: ByteString | undefined, mode: number | undefined): number {
  const meter = name === undefined ? undefined : EVERYTHING.meters.get(meterName(name));
  if (!meter?.modes || !mode || mode === usualMode(meter)) return 0;
  if (!meter.modes.includes(mode)) return UNSUPPORTED;
  // A graph suits what a bar shows, and LED digits suit a meter that can't be drawn, such as a clock.
  if (mode === GRAPH) return usualMode(meter) === BAR ? FITTING_DISPLAY : OTHER_DISPLAY;
  if (mode === LED) return meter.modes.includes(BAR) ? OTHER_DISPLAY : FITTING_DISPLAY;
  return BAR_AND_TEXT_SWAPPED;
}

const costOfAdding = (name: ByteString | undefined): number =>
  USUAL_METER.test(name ?? "") ? ADDED_USUAL_METER : 0;

/** A graph is as rare for the meter that was removed as for one that is left. */
const costOfLeftOverMode = (mode: number | undefined): number =>
  mode === GRAPH || mode === LED ? FITTING_DISPLAY : 0;

/** The positions in the longer of two lists that are left over when both are paired from the start. */
export function lastPositions(one: unknown[], other: unknown[]): number[] {
  const shorter = Math.min(one.length, other.length);
  return Array.from({ length: Math.abs(one.length - other.length) }, (_, nth) => shorter + nth);
}

interface Pairing {
  cost: number;
  unpaired: number[];
}

/**
 * The positions in the longer list to leave out, so that the other meters get the modes that suit them best.
 * Of equally good choices, it takes the one nearest the end.
 */
export function unpairedPositions(names: ByteString[], modes: number[]): number[] {
  const lacksModes = names.length > modes.length;
  const longer = Math.max(names.length, modes.length);
  const shorter = Math.min(names.length, modes.length);
  if (longer > MAX_ITEMS) return lastPositions(names, modes);
  const costOfPair = (long: number, short: number): number =>
    lacksModes ? misfit(names[long], modes[short]) : misfit(names[short], modes[long]);
  const costOfLeavingOut = (long: number): number =>
    lacksModes ? costOfAdding(names[long]) : costOfLeftOverMode(modes[long]);

  // best[n] is the cheapest way to pair n of the items seen so far with the shorter list's first n.
  let best: Pairing[] = [{ cost: 0, unpaired: [] }];
  for (let long = 0; long < longer; long++) {
    const next = best.map(({ cost, unpaired }) => ({
      cost: cost + costOfLeavingOut(long),
      unpaired: [...unpaired, long],
    }));
    for (const [short, { cost, unpaired }] of best.slice(0, shorter).entries()) {
      const paired = { cost: cost + costOfPair(long, short), unpaired };
      if (paired.cost < (next[short + 1]?.cost ?? Infinity)) next[short + 1] = paired;
    }
    best = next;
  }
  return best[shorter]?.unpaired ?? [];
}
