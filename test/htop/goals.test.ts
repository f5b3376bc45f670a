// Measures what `--fix-suggestions` makes of files from memory, and of slips in real files. See docs/advice.md.
import { spawnSync } from "node:child_process";
import { basename, join } from "node:path";
import { expect, it } from "vitest";
import { BIN } from "../support/cli";
import { bytesOf, scratchFolder } from "../support/files";
import { htopVersion, savedByHtop } from "../support/htop";
import { describeWithReference, referenceBytes, referenceFiles } from "../support/reference";
import { generateEdits } from "./edits/generate";
import { SLIPS } from "./edits/kinds";
import { GOALS } from "./goals";

const MIN_SHARE = 0.9;
const MAX_WRONG_SHARE = 0.05;
const SEED = Number(process.env.EDITS_SEED ?? 1);
const EDITS_OF_A_KIND = Number(process.env.EDITS_OF_A_KIND ?? 4);
const HTOPS_AT_ONCE = 8;

/** Each file after one run of the command, and whether it alone would have given status 0. */
function suggested(files, flags) {
  const names = files.map((_, index) => `${index}.htoprc`);
  const cwd = scratchFolder(Object.fromEntries(names.map((name, index) => [name, files[index]])));
  const args = [
    process.env.HTOPRC_LSP ?? BIN,
    "check",
    "--fix-suggestions",
    "--format",
    "json",
    ...flags,
    ...names,
  ];
  const report = JSON.parse(spawnSync(process.execPath, args, { cwd, maxBuffer: 1 << 28 }).stdout);
  const failing = report.files.filter(({ diagnostics }) =>
    diagnostics.some(({ severity }) => severity !== "info"),
  );
  const failingNames = new Set(failing.map(({ path }) => basename(path)));
  return names.map((name) => ({ bytes: bytesOf(join(cwd, name)), passes: !failingNames.has(name) }));
}

const savedFiles = new Map();

async function saveAll(files) {
  for (const waiting = [...new Set(files)].filter((bytes) => !savedFiles.has(bytes)); waiting.length > 0;) {
    const batch = waiting.splice(0, HTOPS_AT_ONCE);
    await Promise.all(batch.map(async (bytes) => savedFiles.set(bytes, await savedByHtop(bytes))));
  }
}

const linesSaved = (bytes) => savedFiles.get(bytes)?.split("\n") ?? ["htop crashes"];

/** Prints the three counts, and each result that is not met. */
function tally(title, results) {
  const [met, notMet, wrong] = ["met", "not met", "wrong"].map((name) =>
    results.filter(({ outcome }) => outcome === name),
  );
  const details = [...wrong, ...notMet].map(({ outcome, detail }) => `  ${outcome}: ${detail}\n`);
  process.stdout.write(
    `${title}: ${met.length} met, ${notMet.length} not met, ${wrong.length} wrong\n${details.join("")}`,
  );
  return { met, wrong };
}

const keyOf = (line) => line.replace(/=.*/, "");

/** What changes with a key: its old copy, a sort's direction, a tree's order, and a meter's mode. */
const GOES_WITH = [
  [/^screen:/, /^fields$/],
  [/sort_|tree_view$/, /^\.?(tree_)?sort_/],
  [/^(column_meter|header_layout)/, /^column_meter/],
];

function judgeGoal([goal, lines, ...wanted], { bytes, passes }) {
  const [before, after] = [linesSaved(`${lines}\n`), linesSaved(bytes)];
  // The first screen comes first, so a key's first line counts.
  const holds = (line) => new RegExp(`^${line}$`).test(after.find((own) => keyOf(own) === keyOf(line)));
  const isMet = wanted.length > 0 && wanted.every(holds);
  const reached = wanted.filter(holds).map(keyOf);
  const isAskedFor = (key) =>
    reached.some(
      (own) => [key, `.${key}`].includes(own) || GOES_WITH.some(([a, b]) => a.test(own) && b.test(key)),
    );
  const changed = [
    ...before.filter((line) => !after.includes(line)),
    ...after.filter((line) => !before.includes(line)),
  ];
  const others = changed.filter((line) => !isAskedFor(keyOf(line)));
  const outcome = others.length > 0 || (passes && !isMet) ? "wrong" : isMet ? "met" : "not met";
  return {
    outcome,
    detail: `${goal}: ${JSON.stringify(lines)} became ${JSON.stringify(bytes)} ${others.join(", ")}`,
  };
}

it("meets the goals of files that were written from memory, and gets none wrong", async () => {
  const typed = GOALS.map(([, lines]) => `${lines}\n`);
  const fixed = suggested(typed, ["--htop-version", htopVersion(), "--platform", "linux"]);
  await saveAll([...typed, ...fixed.map(({ bytes }) => bytes)]);
  const results = GOALS.map((goal, index) => judgeGoal(goal, fixed[index]));
  const possible = results.filter((_, index) => GOALS[index].length > 2);
  const impossible = results.filter((result) => !possible.includes(result));
  const { met, wrong } = tally("goals", possible);
  const guessed = impossible.filter(({ outcome }) => outcome === "wrong");
  process.stdout.write(
    `goals that htop can't meet: ${impossible.length}, of which ${guessed.length} wrong\n`,
  );
  expect([...wrong, ...guessed]).toEqual([]);
  expect(met.length / possible.length).toBeGreaterThanOrEqual(MIN_SHARE);
});

describeWithReference(`slips in real files, from seed ${SEED}`, () => {
  it.each([[[]], [["debian-11", "debian-12", "debian-13"]]])(
    "end as meant, on the machines %j",
    async (machines) => {
      const real = referenceFiles("real-files").map(referenceBytes);
      await saveAll(real);
      const top = ["# Beware! This file is rewritten by htop", `htop_version=${htopVersion()}`];
      const files = real
        .filter((bytes) => savedFiles.get(bytes))
        .map((bytes) => [...top, ...linesSaved(bytes).slice(0, -1)]);
      const slips = generateEdits(SLIPS, files, SEED, EDITS_OF_A_KIND);
      // A real file may have faults of its own, so the file that was meant gets the same run.
      const flags =
        machines.length > 0 ? machines.flatMap((name) => ["--machine", name]) : ["--platform", "linux"];
      const fixed = suggested(
        slips.flatMap(({ typed, meant }) => [typed, meant]),
        flags,
      );
      await saveAll([
        ...slips.flatMap(({ typed, meant }) => [typed, meant]),
        ...fixed.map(({ bytes }) => bytes),
      ]);

      const results = slips.flatMap(({ kind, before, typed, meant, unclear, isMild }, index) => {
        const [got, wanted] = [fixed[2 * index], fixed[2 * index + 1]];
        // A slip that htop forgives needs no fix, so it would flatter the figure.
        if (savedFiles.get(typed) === savedFiles.get(meant)) return [];
        const known = new Set([typed, meant, wanted.bytes].flatMap(linesSaved));
        const others = linesSaved(got.bytes).filter((line) => !known.has(line));
        // That run may itself undo the edit, so the lines that it brought must be there.
        const brought = linesSaved(meant).filter((line) => !before.split("\n").includes(line));
        const isMet =
          [meant, wanted.bytes].some((bytes) => savedFiles.get(bytes) === savedFiles.get(got.bytes)) &&
          brought.every((line) => linesSaved(got.bytes).includes(line));
        const outcome = isMet ? "met" : got.passes || others.length > 0 ? "wrong" : "not met";
        const unmeant = linesSaved(got.bytes).filter((line) => !linesSaved(meant).includes(line));
        const slip = typed.split("\n").filter((line) => !meant.split("\n").includes(line));
        return {
          outcome,
          isClear: !unclear && !isMild,
          detail: `${kind}: ${slip.join(" | ")} gave ${unmeant.join(" | ")}`,
        };
      });
      const clear = results.filter(({ isClear }) => isClear);
      const { wrong } = tally(`slips that show what was meant, on ${machines.length} machines`, clear);
      tally(
        "slips that don't, or get only an info",
        results.filter(({ isClear }) => !isClear),
      );
      expect(wrong.length / clear.length).toBeLessThanOrEqual(MAX_WRONG_SHARE);
    },
  );
});
