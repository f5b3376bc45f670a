import { applyEdits } from "jsonc-parser";
import { expect, it } from "vitest";
import { editsToAppend, editsToRemove } from "../../../server/settings/json/edit";
import { parseJson } from "../../../server/settings/json/parse";

const edited = (text, editsFor, ...rest) => applyEdits(text, editsFor(text, parseJson(text).root, ...rest));

it.each([
  ["", "x", '{\n  "a": ["x"]\n}\n'],
  ['{ "a": [] }', "x", '{ "a": ["x"] }'],
  ['{ "a": ["w"] }', { name: "x" }, '{ "a": ["w", { "name": "x" }] }'],
  ['{\n  "a": [\n    "w" // mine\n  ]\n}', "x", '{\n  "a": [\n    "w", // mine\n    "x"\n  ]\n}'],
])("adds to the list in %j", (text, item, wanted) => {
  expect(edited(text, editsToAppend, "a", item)).toBe(wanted);
});

it.each([
  ['{ "a": [1, 2, 3] }', ["a", 0], '{ "a": [2, 3] }'],
  ['{ "a": [1, 2, 3] }', ["a", 1], '{ "a": [1, 3] }'],
  ['{ "a": [1, 2, 3] }', ["a", 2], '{ "a": [1, 2] }'],
  ['{ "a": [1] }', ["a", 0], '{ "a": [] }'],
  ['{ "a": 1 }', ["b"], '{ "a": 1 }'],
  ['{\n  "a": 1,\n  "b": 2\n}', ["a"], '{\n  "b": 2\n}'],
  ['{\n  "a": 1, // mine\n  "b": 2\n}', ["b"], '{\n  "a": 1 // mine\n}'],
  ['{ "a": [\n  1, // mine\n  2] }', ["a", 1], '{ "a": [\n  1// mine\n  ] }'],
])("removes from %j the item at %j, and no comment", (text, path, wanted) => {
  expect(edited(text, editsToRemove, path)).toBe(wanted);
});
