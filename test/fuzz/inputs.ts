// `npm run fuzz` runs these for longer, from a random seed. FUZZ_SEED repeats a failure.
import fc from "fast-check";
import { expect, it } from "vitest";
import { NODE_SERVICES } from "../../server/host/services";
import { LEGACY, MODERN, mutate, seededRandom } from "../support/samples";

const { FUZZ_RUNS = "1000", FUZZ_SEED = "1642" } = process.env;
const RUNS = {
  numRuns: Number(FUZZ_RUNS),
  seed: FUZZ_SEED === "random" ? Date.now() % 2 ** 31 : Number(FUZZ_SEED),
};
/** `share` of the runs, for a property that is slow. */
export const fuzzWith =
  (share) =>
  (name, ...args) =>
    it(name, { timeout: 3_600_000 }, () => {
      const check = args.at(-1);
      const property = fc.asyncProperty(...args.slice(0, -1), async (...values) => check(...values));
      return fc.assert(property, { ...RUNS, numRuns: RUNS.numRuns * share });
    });
export const fuzz = fuzzWith(1);

const PIECES = [
  ...[
    "\n",
    "\n",
    "\n",
    "\r",
    "\r\n",
    "\0",
    "=",
    "=",
    " ",
    "  ",
    "\t",
    "#",
    ",",
    '"',
    ":",
    "1",
    "-1",
    "true",
    "pid",
    "PID",
    "CPU",
    "`",
  ],
  ...[
    "screen:",
    "screen:A=",
    "Screen :",
    ".sort_key=",
    "delay",
    "fields=",
    "left_meters=",
    "left_meter_modes=",
    "header_layout=two_33_67",
  ],
  ...[
    "\xE9",
    "\xE9\x80",
    "\x80",
    "\x1B[1m",
    "\xEF\xBB\xBF",
    "\xEF\xBF\xBD",
    "\xE9\x80\xB2",
    "\xF0\x9F\x98\x80",
    "\xC2\xA0",
    "\xE2\x80\xAE",
    "\xFF\xFE",
  ],
  ...["{{ a }}", "{{ if a }}", "{{ else }}", "{{ end -}}", "{{", "<%", "%>"],
];
const soup = fc
  .array(fc.constantFrom(...PIECES), { maxLength: 30, size: "max" })
  .map((pieces) => pieces.join(""));
const spoilt = fc
  .tuple(fc.constantFrom(MODERN, LEGACY), fc.nat(), fc.nat(), soup)
  .map(([file, seed, place, inserted]) => {
    const mutated = mutate(file, seededRandom(seed));
    const at = place % mutated.length;
    return mutated.slice(0, at) + inserted.slice(0, 12) + mutated.slice(at);
  });
export const files = fc.oneof(
  soup,
  soup,
  spoilt,
  fc.uint8Array().map((bytes) => Buffer.from(bytes).toString("latin1")),
);
export const options = fc.record({
  detector: fc.constant(NODE_SERVICES.detector),
  htopVersion: fc.constantFrom(undefined, "3.0", "3.1", "3.2.0", "3.5", "9.0"),
  charset: fc.constantFrom("utf-8", "ascii"),
});

const UNSAFE = /[\0-\t\v-\x1F\x7F-\x9F\u0100\p{Surrogate}]/u;

export function expectSafeText(value) {
  JSON.stringify(value, (key, text) => {
    // There are too many texts for a call of `expect` each.
    if (typeof text === "string" && key !== "newText" && UNSAFE.test(text)) expect(text).not.toMatch(UNSAFE);
    return text;
  });
}
