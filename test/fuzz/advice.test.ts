// Whatever we offer gets taken, and whatever we say that htop does must be what the resolver does.
import fc from "fast-check";
import { beforeAll, expect } from "vitest";
import { fixWithSuggestions } from "../../server/analysis/fixing/suggestions";
import { presetNamed } from "../../server/htop/machine/presets";
import { sourceOf } from "../../server/text/source";
import { editedFile, prepareEditedFiles, RELEASES, withInventedKeys } from "../support/edited-files";
import { resolved } from "../support/resolve";
import { findingsIn, harmfulFixes, withFirstFixes } from "../support/rules";
import { unnamedLosses } from "../support/unnamed-losses";
import { fuzzWith } from "./inputs";

beforeAll(() => prepareEditedFiles());

/** A property of a file, checked for one release. */
const forFiles = (makeFile) => (name, check) =>
  fuzzWith(0.25)(name, fc.constantFrom(...RELEASES), fc.noBias(fc.noShrink(fc.nat())), (htopVersion, seed) =>
    check(makeFile(htopVersion, seed), { htopVersion, platform: "linux" }),
  );
const forEditedFiles = forFiles(editedFile);

for (const [files, forEach] of [
  ["an edited file", forEditedFiles],
  ["a file with invented keys", forFiles(withInventedKeys)],
]) {
  forEach(
    `in ${files}, every fix ends its finding and causes no graver one, and first fixes come to an end`,
    (bytes, options) => {
      expect(harmfulFixes(bytes, options), JSON.stringify(bytes)).toEqual([]);
      expect(withFirstFixes(bytes, options), JSON.stringify(bytes)).toBeDefined();
    },
  );

  forEach(
    `in ${files}, htop has all that it had after any fix, but for what the title names`,
    async (bytes, options) => {
      const save = (text) => resolved(text, options.htopVersion);
      expect(await unnamedLosses(bytes, options, save), JSON.stringify(bytes)).toEqual([]);
    },
  );

  forEach(`in ${files}, a second run of --fix-suggestions changes nothing`, (bytes, options) => {
    const first = fixWithSuggestions(sourceOf(bytes), options);
    const second = fixWithSuggestions(sourceOf(first.bytes), options);
    expect([first.isUnfinished, second.count], JSON.stringify(bytes)).toEqual([false, 0]);
  });
}

const FLEET = ["debian-11", "rhel-8", "debian-13"].map(presetNamed);

for (const makeFile of [editedFile, withInventedKeys]) {
  fuzzWith(0.05)(
    `with machines, no fix costs one of them something unnamed, and their order changes no edit: ${makeFile.name}`,
    fc.constantFrom(...RELEASES),
    fc.noBias(fc.noShrink(fc.nat())),
    async (release, seed) => {
      const bytes = makeFile(release, seed);
      const [one, other] = [FLEET, FLEET.toReversed()].map(
        (targetMachines) => fixWithSuggestions(sourceOf(bytes), { targetMachines }).bytes,
      );
      expect(one).toBe(other);
      const save = (text) => resolved(text, "3.4.1");
      expect(await unnamedLosses(bytes, { targetMachines: FLEET }, save), JSON.stringify(bytes)).toEqual([]);
    },
  );
}

const headerOf = (saved) => saved?.match(/^(column|left|right)_meter.*/gm);

/** What a message may say, and how to tell from the file that htop saves whether that is so. */
const CLAIMS = [
  [
    /ignores this line|^This line has no effect/,
    ({ bytes, start, save }) => {
      const lineStart = bytes.slice(0, start).search(/[^\r\n]*$/);
      return save(`${bytes.slice(0, lineStart)}#${bytes.slice(lineStart)}`) === save(bytes);
    },
  ],
  [
    /whole header|its default header/,
    ({ bytes, save }) => `${headerOf(save(bytes))?.slice(0, 4)}` === `${headerOf(save(""))}`,
  ],
  [/will crash/, ({ bytes, save }) => save(bytes) === null],
  [
    /leave the column empty/,
    ({ bytes, save }) => save(bytes) === null || /^\w+_meters\w*=!?$/m.test(save(bytes)),
  ],
];

forEditedFiles("what a message says that htop does is what the resolver does", (bytes, options) => {
  const save = (text) => resolved(text, options.htopVersion);
  const untrue = findingsIn(bytes, options).filter(
    ({ message, start }) =>
      !message.endsWith("(once this line takes effect)") &&
      CLAIMS.some(([words, holds]) => words.test(message) && !holds({ bytes, start, save })),
  );
  expect(
    untrue.map(({ code, message }) => `${code}: ${message}`),
    JSON.stringify(bytes),
  ).toEqual([]);
});
