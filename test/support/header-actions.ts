// Headers as people have them, and what each header action should make of one.
import { resolve } from "../../server/htop/resolver/resolve";
import { chooseTarget } from "../../server/htop/machine/target";
import { editsOf } from "./lsp";
import { applyTextEdits, positionAt } from "./text-edits";

export const columnLines = (number, meters, modes) =>
  `column_meters_${number}=${meters}\ncolumn_meter_modes_${number}=${modes}\n`;

/** By its title, the text that each refactoring at an offset leaves. */
export async function refactoringsAt(editor, text, offset) {
  const position = positionAt(text, offset);
  const actions = await editor
    .openText(text)
    .actions(["refactor.rewrite"], { start: position, end: position });
  const own = actions.filter(({ title }) => !title.startsWith("Convert"));
  return Object.fromEntries(own.map(({ title, edit }) => [title, applyTextEdits(text, editsOf(edit))]));
}

/** Each column's meters as `Name:mode`, as a release reads them. */
export function headerRead(text, htopVersion) {
  const { header, crash } = resolve(text, chooseTarget([], { htopVersion, platform: "linux" }));
  const metersOf = ({ names, modes }) => names.map((name, row) => `${name}:${modes[row]}`);
  return crash ?? header.columns.map((column) => metersOf(column).filter((meter) => meter !== "!:0"));
}

const METERS = [
  "CPU",
  "CPU(1)",
  "Memory",
  "Swap",
  "Tasks",
  "Clock",
  "Uptime",
  "Hostname",
  "Blank",
  "Battery",
];
const LAYOUTS = ["two_50_50", "three_25_50_25", "four_25_25_25_25"];

/** A file whose header the release takes. Some columns are empty, in each of the ways that it allows. */
export function randomHeader(random, version) {
  const pick = (items) => items[random(items.length)];
  const hasSides = version < "3.1" || random(5) === 0;
  const count = hasSides ? 2 : 2 + random(3);
  const lines = ["fields=0 1", ...(hasSides ? [] : [`header_layout=${LAYOUTS[count - 2]}`])];
  const filled = random(count);
  for (let column = 0; column < count; column++) {
    const side = ["left", "right"][column];
    const keys = hasSides
      ? [`${side}_meters`, `${side}_meter_modes`]
      : [`column_meters_${column}`, `column_meter_modes_${column}`];
    const names = Array.from({ length: random(3) + Number(column === filled) }, () => pick(METERS));
    const modes = names.map((name) => pick(/CPU|Memory|Swap|Tasks/.test(name) ? [0, 1, 2, 3, 4] : [0, 2]));
    const tail = pick(["", " "]);
    const empty = /^3\.1\.[12]/.test(version) ? "!" : pick(["!", "", undefined]);
    const values = names.length > 0 ? [names.join(" ") + tail, modes.join(" ") + tail] : [empty, empty];
    if (values[0] !== undefined) lines.push(...keys.map((key, nth) => `${key}=${values[nth]}`));
  }
  return `${[...lines, ...pick([[], ["delay=20"]])].join("\n")}\n`;
}

const MODES = { "a bar": 1, text: 2, "a graph": 3, "LED digits": 4 };

function columnNamed(name, count) {
  const places = { left: 0, middle: 1, right: count - 1, first: 0, second: 1, third: 2, fourth: 3 };
  return places[name];
}

/** What a title promises for the meter in some column and row. */
export function promisedBy(title, header, column, row) {
  if (title.startsWith("Add lines")) return header;
  if (title.startsWith("Change the layout")) {
    const count = ["one", "two", "three", "four"].indexOf(/to ([a-z]+)_/.exec(title)[1]) + 1;
    const after = Array.from({ length: count }, () => []);
    for (const [from, meters] of header.entries()) after[Math.min(from, count - 1)].push(...meters);
    return after;
  }
  const after = header.map((meters) => [...meters]);
  const [meter] = after[column].splice(row, 1);
  const [name] = meter.split(":");
  const [, verb, named, how] = /^(\w+) (\S+) (.*)/.exec(title);
  if (named !== name) throw new Error(`"${title}" is offered for ${name}`);
  if (verb === "Show") after[column].splice(row, 0, `${name}:${MODES[how.slice("as ".length)]}`);
  else if (how === "up" || how === "down") after[column].splice(row + (how === "up" ? -1 : 1), 0, meter);
  else if (verb === "Move") after[columnNamed(how.split(" ")[2], header.length)].push(meter);
  return after;
}

/** Each word on the header's lines, with the column and row that it stands for. */
export function placesIn(text) {
  const lines = text.matchAll(/^(?:header_layout|(left|right|column)_meter\w*?(\d?))=(.*)/dgm);
  return [...lines].flatMap(({ 1: side, 2: number, 3: value, indices }) =>
    Array.from(value.matchAll(/\S+/g), ({ index }, row) => ({
      offset: indices[3][0] + index,
      column: side === "right" ? 1 : Number(number),
      row,
    })),
  );
}
