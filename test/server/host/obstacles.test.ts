// Why htop passes over a file of the user's, and where it saves. test/htop/user-file.test.ts asks htop about such homes.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { relative } from "node:path";
import { afterEach, beforeEach, expect, it, onTestFinished, vi } from "vitest";
import { findUserFile } from "../../../server/host/user-file";
import { passedOver } from "../../../server/host/user-file/passed-over";
import { onPosix } from "../../support/systems";
import { homeWith, LEGACY, USUAL } from "../../support/user-files";

const FILE = "fields=0 1\ndelay=7\n";
const FOLDER = ".config/htop";

onPosix.describe("links and modes")("a home", () => {
  // root may do anything, so let the owner's mode decide, as it does for anyone else.
  beforeEach(() => {
    vi.spyOn(fs, "accessSync").mockImplementation((path, wanted) => {
      if (((fs.statSync(path).mode >> 6) & wanted) !== wanted)
        throw Object.assign(new Error(), { code: "EACCES" });
    });
    syncBuiltinESMExports();
  });
  afterEach(() => {
    vi.restoreAllMocks();
    syncBuiltinESMExports();
    vi.unstubAllEnvs();
  });

  /** Makes it the home, with some modes by path. Gives a function that shortens a path in it. */
  function enter(files, { modes = {}, ...variables } = {}) {
    const { home, env, pathOf } = homeWith(files, variables);
    for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
    for (const [name, mode] of Object.entries(modes)) {
      fs.chmodSync(pathOf(name), mode);
      onTestFinished(() => fs.chmodSync(pathOf(name), 0o700));
    }
    return (path) => relative(home, path);
  }

  it.each([
    ["a good file", { [USUAL]: FILE }, {}, []],
    ["an empty file", { [USUAL]: "" }, {}, [`${USUAL} empty`]],
    ["an empty ~/.htoprc alone", { [LEGACY]: "" }, {}, [`${LEGACY} empty`]],
    ["an empty ~/.htoprc beside a good file", { [USUAL]: FILE, [LEGACY]: "" }, {}, []],
    ["too new a format", { [USUAL]: "config_reader_min_version=9\n" }, {}, [`${USUAL} too-new`]],
    ["two files", { [USUAL]: FILE, [LEGACY]: FILE }, {}, [`${LEGACY} second-file`]],
    ["one file under both names", { [USUAL]: FILE, [LEGACY]: `-> ${USUAL}` }, {}, []],
    ["a linked ~/.htoprc", { rc: FILE, [LEGACY]: "-> rc" }, {}, [`${LEGACY} linked-legacy-file`]],
    ["a file one folder too high", { ".config/htoprc": FILE }, {}, [".config/htoprc misplaced"]],
    ["another name", { [`${FOLDER}/rc`]: FILE, [`${FOLDER}/rc.bak`]: FILE }, {}, [`${FOLDER}/rc misplaced`]],
    ["HTOPRC", { [USUAL]: FILE, rc: FILE }, { HTOPRC: "~/rc" }, [`${USUAL} overridden`]],
    ["a broken link", { [USUAL]: "-> gone" }, {}, [`${USUAL} broken-link`]],
    ["a link to itself", { [USUAL]: `-> ${USUAL}` }, {}, [`${USUAL} broken-link`]],
    ["a folder for the file", { [`${USUAL}/a`]: "" }, {}, [`${USUAL} not-a-file`]],
    ["a file for the folder", { [FOLDER]: FILE }, {}, [`${USUAL} not-a-folder`]],
    ["an unreadable file", { [USUAL]: FILE }, { modes: { [USUAL]: 0o200 } }, [`${USUAL} unreadable`]],
  ])("with %s has these files passed over", (_, files, options, expected) => {
    const nameOf = enter(files, options);
    const passed = passedOver(findUserFile({ htopVersion: "3.4.1" }));
    expect(passed.map(({ path, reason, obstacle }) => `${nameOf(path)} ${obstacle?.kind ?? reason}`)).toEqual(
      expected,
    );
  });

  it.each([
    ["nothing", {}, {}, [USUAL, USUAL, USUAL]],
    ["only ~/.htoprc", { [LEGACY]: FILE }, {}, [USUAL, USUAL, USUAL]],
    ["a linked ~/.htoprc", { rc: FILE, [LEGACY]: "-> rc" }, {}, [USUAL, USUAL, "nowhere"]],
    ["a linked file", { rc: FILE, [USUAL]: "-> rc" }, {}, ["rc", USUAL, "rc"]],
    ["a read-only file", { [USUAL]: FILE }, { modes: { [USUAL]: 0o444 } }, ["nowhere", USUAL, "nowhere"]],
    ["a read-only folder", { [USUAL]: FILE }, { modes: { [FOLDER]: 0o555 } }, [USUAL, "nowhere", "nowhere"]],
    ["a folder for the file", { [`${USUAL}/a`]: "" }, {}, ["nowhere", "nowhere", "nowhere"]],
    ["HTOPRC in a missing folder", {}, { HTOPRC: "~/gone/rc" }, ["nowhere", "nowhere", "nowhere"]],
  ])("with %s has these places for 3.2.2, 3.3.0 and 3.4.1 to save to", (_, files, options, expected) => {
    const nameOf = enter(files, options);
    const places = ["3.2.2", "3.3.0", "3.4.1"].map((htopVersion) => findUserFile({ htopVersion }).savesTo);
    expect(places.map((path) => (path ? nameOf(path) : "nowhere"))).toEqual(expected);
  });
});
