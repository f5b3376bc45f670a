// Promises about whole files, tried on those that each release saves. recordings.test.ts shows that these are htop's.
import { describe, expect, it } from "vitest";
import { NEWEST, OLDEST_TARGET, releaseName } from "../../server/htop/catalog/releases";
import { looksLikeHtoprc } from "../../server/host/file-content";
import { checked } from "../support/cli";
import { utf8 } from "../support/files";
import { Editor, editsOf } from "../support/lsp";
import { resolved } from "../support/resolve";
import { faultsIn, fixed } from "../support/rules";
import { applyTextEdits } from "../support/text-edits";
import { CASES } from "./cases";

const SOUND_CASES = [
  ...["an empty file", "every flag on", "every flag off", "legacy sorting", "legacy tree options"],
  ...["every option", "three columns", "an empty column", "the default header on 33 CPUs"],
];

const releases = Array.from({ length: NEWEST - OLDEST_TARGET + 1 }, (_, nth) =>
  releaseName(OLDEST_TARGET + nth),
);

const savedBy = (release) =>
  SOUND_CASES.map((name) => resolved(CASES[name].bytes, release, "linux", CASES[name].cpus));

describe.each(releases)("what htop %s saves", (htopVersion) => {
  const options = { htopVersion, platform: "linux" };
  const files = savedBy(htopVersion);

  it("gets no warning and no fix, and is known by its content", () => {
    for (const bytes of files) {
      expect([faultsIn(bytes, options), fixed(bytes, options)], bytes).toEqual([[], bytes]);
      expect(looksLikeHtoprc(bytes)).toBe(true);
    }
  });

  it("comes back from CRLF and from UTF-16", () => {
    for (const bytes of files) {
      expect(fixed(bytes.replaceAll("\n", "\r\n"), options)).toBe(bytes);
      expect(fixed(Buffer.from(`\uFEFF${bytes}`, "utf16le").toString("latin1"), options)).toBe(bytes);
    }
  });
});

it.each(["3.1.2", "3.2.2", "3.5.3"])("gives %s its header back after the keys were sorted", (htopVersion) => {
  const headerOf = (bytes) => resolved(bytes, htopVersion).match(/^(header_layout|column_meter).*/gm);
  const bytes = resolved(CASES["three columns"].bytes, htopVersion);
  const sorted = `${bytes.trimEnd().split("\n").sort().join("\n")}\n`;
  expect(headerOf(sorted)).not.toEqual(headerOf(bytes));
  expect(headerOf(fixed(sorted, { htopVersion }))).toEqual(headerOf(bytes));
});

it("keeps the settings of a file of 3.0 when it is turned into screens", async () => {
  const editor = await Editor.start();
  for (const bytes of [...savedBy("3.0.0"), ...savedBy("3.0.5")]) {
    const [action] = await editor.open(bytes).actions(["refactor.rewrite"]);
    const after = utf8(applyTextEdits(editor.text, editsOf(action.edit)));
    expect(after).toContain("screen:Main=");
    for (const release of ["3.2.0", "3.5.3"]) expect(resolved(after, release)).toBe(resolved(bytes, release));
  }
});

it("shows the same findings in the editor as check does, for every case", async () => {
  const editor = await Editor.start();
  const summary = ({ code, message }) => [code, message.split("\n")[0]];
  for (const [name, { bytes }] of Object.entries(CASES)) {
    const shown = await editor.open(bytes).settled();
    expect(shown.map(summary), name).toEqual((await checked(bytes)).diagnostics.map(summary));
  }
});
