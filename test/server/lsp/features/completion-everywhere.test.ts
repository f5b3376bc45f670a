// Accepts what completion lists at every place in a good file, and looks at what is left.
import { describe, expect, it } from "vitest";
import { visitFindings } from "../../../../server/analysis/run-rules";
import { contextsFor } from "../../../../server/model/context";
import { sourceOf } from "../../../../server/text/source";
import { Editor } from "../../../support/lsp";
import { applyTextEdits, positionAt } from "../../../support/text-edits";

const FILES = {
  "3.5.3": `config_reader_min_version=3
color_scheme=5

header_layout=three_25_50_25
column_meters_0=CPU(1) Memory
column_meter_modes_0=1 3
column_meters_1=!
column_meter_modes_1=!
column_meters_2=Clock
column_meter_modes_2=4
screen:A=PID TIME Command
.sort_key=PID
.sort_direction=-1`,
  "3.1.2":
    "header_layout=two_50_50\nleft_meters=CPU\nleft_meter_modes=1\nright_meters=Swap\nright_meter_modes=1\n",
  "3.0.5": "fields=0 48 1 \nsort_key=0\nleft_meters=CPU Swap \nleft_meter_modes=1 1 \n",
};

/** What people may well ask for: a column after Command, or an order that is not the usual one. */
const ON_REQUEST = ["command-not-last", "upside-down-sort", "header-too-tall"];
/** Accepting an item costs an analysis, so of a long list only so many are tried at each place, and others at the next. */
const ITEMS_PER_PLACE = 5;

function faultsIn(text, options) {
  const codes = [];
  visitFindings(contextsFor(sourceOf(text), options)[0], ({ rule: { code }, severity }) => {
    if (severity !== "info" && !ON_REQUEST.includes(code)) codes.push(code);
  });
  return codes;
}

const wordsIn = (text) => Array.from(text.matchAll(/[^\s=]+/g));
const sampleOf = (items, turn) =>
  items.filter((_, index) => (index + turn) % Math.ceil(items.length / ITEMS_PER_PLACE) === 0);

describe.each(Object.entries(FILES))("completion in a file for htop %s", (htopVersion, file) => {
  const options = { htopVersion, platform: "linux" };
  const starts = wordsIn(file).map(({ index }) => index);
  const ends = wordsIn(file).map(({ 0: word, index }) => index + word.length);

  it.each([
    ["anywhere", Array.from({ length: file.length + 1 }, (_, offset) => [offset, ""])],
    [
      "after letters typed right before a word",
      starts.flatMap((offset) => [
        [offset, "up"],
        [offset, "m_s"],
      ]),
    ],
    ["after a blank typed behind a word", ends.map((offset) => [offset, " "])],
  ])("harms nothing %s", async (_, places) => {
    const editor = await Editor.start({ initializationOptions: { htoprc: options } });
    expect(faultsIn(file, options)).toEqual([]);
    let tried = 0;
    for (const [offset, typed] of places) {
      const text = file.slice(0, offset) + typed + file.slice(offset);
      const position = positionAt(text, offset + typed.length);
      const { items } = await editor.openText(text).ask("completion", { position });
      const line = text.split("\n")[position.line];
      // A list has room for one more, so there the word after the cursor must stay too.
      const isInList = /^(screen:A|fields|\w+_meters\w*)=[^!]*$/.test(line);
      const mayGo = ({ 0: word, index }) =>
        (isInList ? index < offset : index <= offset) && offset <= index + word.length;
      const names = wordsIn(file).filter((word) => /^[A-Z]/.test(word[0]) && !mayGo(word));
      const listed = items.filter(({ filterText, textEdit }) =>
        filterText.startsWith(line.slice(textEdit.range.start.character, position.character)),
      );
      for (const { label, textEdit, additionalTextEdits = [], insertTextFormat } of sampleOf(
        listed,
        offset,
      )) {
        if (insertTextFormat) continue;
        const after = applyTextEdits(text, [textEdit, ...additionalTextEdits]);
        const place = `${label} at ${JSON.stringify(line)}, ${position.character}:\n${after}`;
        const awaitsValue = textEdit.newText.endsWith("=");
        expect(
          faultsIn(after, options).filter((code) => !awaitsValue || code !== "empty-value"),
          place,
        ).toEqual([]);
        expect(
          wordsIn(after).map(([word]) => word),
          place,
        ).toEqual(expect.arrayContaining(names.map(([word]) => word)));
        tried++;
      }
    }
    expect(tried).toBeGreaterThan(places.length / 2);
  });
});
