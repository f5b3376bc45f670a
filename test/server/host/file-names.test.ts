import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { looksLikeHtoprc } from "../../../server/host/file-content";
import { classifyFileName } from "../../../server/host/file-names";
import { pathMatcher } from "../../../server/host/path-patterns";
import { scratchFile } from "../../support/files";
import {
  describeWithReference,
  describeWithTools,
  referenceBytes,
  referenceFiles,
  root,
} from "../../support/reference";
import { MODERN, NAMES_OF_CONFIGS, NAMES_OF_OTHERS } from "../../support/samples";

const withExtensions = (extensions) => extensions.split(" ").map((extension) => `htoprc.${extension}`);
const NAMES = {
  sure: [...NAMES_OF_CONFIGS, "executable_htoprc", "htoprc##os.Linux", "private_dot_htoprc##template.j2"],
  suggests: [
    ...withExtensions("conf template example local jinja2 myhost"),
    "htop.conf",
    "config_htop_htoprc",
  ],
  no: [...NAMES_OF_OTHERS, ...withExtensions("md nix sh sh.tmpl bak"), "htoprc~", "bashrc"],
};

const HTOPRCS = [
  MODERN,
  "delay = 5",
  "\xEF\xBB\xBF# mine\r\ncolumn_meters_0=CPU\r\nscreen:Caf\xE9=PID\r\ncolour=1\r\n",
  "# Beware! This file is rewritten by htop when settings are changed in the interface.\n",
  "{# a\nremark #}\n{{ managed | comment }}\n<% if a %>\n  delay={{ delay }}\n<% end %>\n",
];
const OTHERS = [
  "",
  "# htop\n",
  "#!/bin/sh\ndelay=5\n",
  `cat > htoprc <<END\n${MODERN}END\n`,
  "delay=5\nsleep $delay\n",
  "[Desktop Entry]\nName=Htop\n",
  "\x7FELF\0\0\0",
];

it.each(Object.keys(NAMES))("judges names as %j", (kind) => {
  expect(NAMES[kind].filter((name) => classifyFileName(name) !== kind)).toEqual([]);
});

it("tells an htoprc by its content", () => {
  expect([...HTOPRCS, ...OTHERS].filter(looksLikeHtoprc)).toEqual(HTOPRCS);
});

describeWithReference("real files", () => {
  it("are told by their content, unless a template prints every key", () => {
    const files = referenceFiles("real-files").map(referenceBytes);
    expect(files.filter((bytes) => /^\w+=/m.test(bytes) && !looksLikeHtoprc(bytes))).toEqual([]);
  });
});

it("gives VS Code the sure names, and no others", () => {
  const [language, candidate] = JSON.parse(readFileSync(join(root, "package.json"), "utf8")).contributes
    .languages;
  const claimedBy = ({ filenamePatterns }) =>
    Object.values(NAMES)
      .flat()
      .filter((name) => pathMatcher("/", filenamePatterns)(`/${name}`));
  expect(claimedBy(language)).toEqual(NAMES.sure);
  expect(claimedBy(candidate).filter((name) => classifyFileName(name) === "no")).toEqual([]);
  expect(claimedBy(candidate)).toContain("htop.conf");
});

describeWithTools(["nvim"], "the Neovim plugin", () => {
  it("judges names and contents alike", () => {
    const names = Object.values(NAMES).flat();
    const texts = [...HTOPRCS, ...OTHERS, ...referenceFiles("real-files").map(referenceBytes)];
    const list = (items) => `{${items.map((item) => `"${item.replace(/[^ ]/g, luaEscape)}"`).join()}}`;
    const luaEscape = (byte) => `\\${`${byte.charCodeAt(0)}`.padStart(3, "0")}`;
    const script = `package.path = [[${root}/client/nvim/lua/?.lua]]
      local recognise = require("htoprc.recognise")
      io.write(vim.fn.json_encode({
        vim.tbl_map(recognise.classify_name, ${list(names)}),
        vim.tbl_map(recognise.looks_like_htoprc, ${list(texts)}),
      }))`;
    const args = ["--clean", "--headless", "-c", `luafile ${scratchFile(script, "judge.lua")}`, "-c", "quit"];
    expect(JSON.parse(execFileSync("nvim", args, { encoding: "utf8" }))).toEqual([
      names.map(classifyFileName),
      texts.map(looksLikeHtoprc),
    ]);
  });
});
