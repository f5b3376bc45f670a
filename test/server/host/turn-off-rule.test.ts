import { chmodSync, lstatSync, readdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { turnOffInFile } from "../../../server/host/turn-off-rule";
import { bytesOf, scratchFile, scratchFolder } from "../../support/files";
import { configOf } from "../../support/settings";
import { onPosix } from "../../support/systems";

const OFF = '"tab-padding": "off"';
const NEW_FILE = `{\n  "rules": {\n    ${OFF}\n  }\n}\n`;

function turnedOff(bytes) {
  const path = scratchFile(bytes, "settings.json");
  turnOffInFile(path, { code: "tab-padding" });
  return bytesOf(path);
}

it.each([
  `⟦${NEW_FILE}⟧`,
  `// later\n⟦${NEW_FILE}⟧`,
  `// later⟦\n${NEW_FILE}⟧`,
  `{⟦ "rules": { ${OFF} } ⟧}`,
  `{"platform":"linux"⟦, "rules": { ${OFF} }⟧}`,
  `{\n  "rules": { "nul-byte": "info"⟦, ${OFF}⟧ /* why */ }\n}\n`,
  `{\n  "rules": {⟦ ${OFF} ⟧},\n}\n`,
  `{\n  "rules": { // none yet⟦\n    ${OFF}⟧\n  }\n}`,
  `{ // mine⟦\n  "rules": {\n    ${OFF}\n  }⟧\n}`,
  `{\n    "ignore": ["a",   "b"]⟦,⟧ // why \xE9 \xC3\xA9  ⟦\n    "rules": {\n        ${OFF}\n    }⟧\n}\n`,
  `{\n\t"rules": {\n\t\t"nul-byte": "off", // why\n\t\t// "stray-space": "off",⟦\n\t\t${OFF},⟧\n\n\t},\n}\n`,
  `\xEF\xBB\xBF{\r\n  "charset": "ascii"⟦,\r\n  "rules": {\r\n    ${OFF}\r\n  }⟧\r\n}\r\n`,
  `{"rules": {"nul-byte": "off"}, "rules": {⟦ ${OFF} ⟧}}`,
])("adds only what is marked to %j", (marked) => {
  expect(turnedOff(marked.replace(/⟦[^]*?⟧/g, ""))).toBe(marked.replace(/[⟦⟧]/g, ""));
});

it("changes the level of a rule that has one", () => {
  expect(turnedOff('{"rules": {"tab-padding":"error" /* why */}}')).toBe(
    '{"rules": {"tab-padding":"off" /* why */}}',
  );
});

it.each([
  ["little", (buffer) => buffer],
  ["big", (buffer) => buffer.swap16()],
])("keeps a file in %s-endian UTF-16", (_, order) => {
  const wide = (text) => order(Buffer.from(`\uFEFF${text}`, "utf16le")).toString("latin1");
  expect(turnedOff(wide("// 進😀\r\n{}"))).toBe(wide(`// 進😀\r\n{ "rules": { ${OFF} } }`));
  expect(turnedOff(wide(""))).toBe(NEW_FILE);
});

it("keeps every setting and comment, whatever the layout", () => {
  const gap = fc.constantFrom("", " ", "\n", "\r\n\t", " // a, } b\n", '/* "c",\n*/', "/**/", "\n\n  ");
  const tokens = fc.constantFrom(
    ['{', '"charset"', ":", '"ascii"', "}"],
    ['{', '"charset"', ":", '"ascii"', ",", "}"],
    ['{', '"rules"', ":", "{", "}", ",", '"charset"', ":", '"ascii"', "}"],
    ['{', '"rules"', ":", "{", '"nul-byte"', ":", '"info"', "}", "}"],
    ['{', '"rules"', ":", "{", '"nul-byte"', ":", '"info"', ",", "}", ",", "}"],
  ); // prettier-ignore
  const commentsOf = (text) => text.match(/\/\/.*|\/\*[^]*?\*\//g);
  const holds = fc.property(tokens, fc.array(gap, { minLength: 12, maxLength: 12 }), (parts, gaps) => {
    const text = parts.map((part, index) => gaps[index] + part).join("");
    const { settings } = configOf(text);
    const after = configOf(turnedOff(text));
    expect(after.problems).toEqual([]);
    expect(after.settings).toEqual({ ...settings, rules: { ...settings.rules, "tab-padding": "off" } });
    expect(commentsOf(after.text)).toEqual(commentsOf(text));
  });
  fc.assert(holds, { seed: 1, numRuns: 200 });
});

it("creates a file that is not there", () => {
  const path = join(scratchFolder(), "settings.json");
  turnOffInFile(path, { code: "tab-padding" });
  expect(bytesOf(path)).toBe(NEW_FILE);
});

it.each([
  ['{\n"a": 1\n"b": 2}', 0o644, "on line 3, it is not valid JSON: a comma is missing"],
  ['{"rules": ["nul-byte"]}', 0o644, '"rules" must be an object'],
  ["[]", 0o644, "it must hold an object"],
  ["{}", 0o444, /^it is read-only$/],
])("leaves %j alone, and says why", (bytes, mode, words) => {
  const path = scratchFile(bytes, "settings.json");
  chmodSync(path, mode);
  expect(() => turnOffInFile(path, { code: "tab-padding" })).toThrow(words);
  expect([bytesOf(path), readdirSync(dirname(path))]).toEqual([bytes, ["settings.json"]]);
});

onPosix.it("links")("writes through a link, unless it leads nowhere", () => {
  const folder = scratchFolder({ real: "" });
  symlinkSync("real", join(folder, "link"));
  symlinkSync("gone", join(folder, "broken"));
  turnOffInFile(join(folder, "link"), { code: "tab-padding" });
  expect([lstatSync(join(folder, "link")).isSymbolicLink(), bytesOf(join(folder, "real"))]).toEqual([
    true,
    NEW_FILE,
  ]);
  expect(() => turnOffInFile(join(folder, "broken"), { code: "tab-padding" })).toThrow("leads to no file");
});
