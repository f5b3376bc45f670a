// Random edits to a file whose names are not UTF-8, by a user who knows what each screen is really called.
import { writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { toEscapedText } from "../../../../server/text/bytes";
import { utf8 } from "../../../support/files";
import { asVsCodeShows, Editor } from "../../../support/lsp";
import { seededRandom } from "../../../support/samples";

const RUNS = Number(process.env.RUNS ?? 15);
const EDITS = 10;

/** In Windows-1251. The first three look the same as U+FFFD. */
const NAMES = {
  Память: "\xCF\xE0\xEC\xFF\xF2\xFC",
  Сервер: "\xD1\xE5\xF0\xE2\xE5\xF0",
  Задачи: "\xC7\xE0\xE4\xE0\xF7\xE8",
  Диски: "\xC4\xE8\xF1\xEA\xE8",
};
const COLUMNS = ["USER", "M_RESIDENT", "IO_RATE", "TIME", "NICE", "STATE", "PPID", "TTY", "PGRP", "NLWP"];

const EDITORS = {
  "VS Code": { shows: asVsCodeShows, saves: (name) => utf8(asVsCodeShows(name)), givesReasons: true },
  Neovim: {
    params: { clientInfo: { name: "Neovim" } },
    shows: (bytes) => toEscapedText(Buffer.from(bytes, "latin1")),
    saves: (name) => name,
  },
};

const linesOf = ({ name, columns, options }) => `screen:${name}=PID ${columns} Command\n${options}`;
const bytesOf = (screens) => `screen_tabs=1\n${screens.map(linesOf).join("")}`;

/** The screens after the lines from `start` up to `end` have moved up by one, as with Alt+Up. */
function movedUp(screens, start, end) {
  const lines = screens.flatMap((screen) => [screen, ...(screen.options.match(/.*\n/g) ?? [])]);
  lines.splice(end - 1, 0, ...lines.splice(start - 1, 1));
  const moved = [];
  for (const line of lines) {
    if (line.name) moved.push({ ...line, options: "" });
    else moved.at(-1).options += line;
  }
  return moved;
}

const heightOf = (screen) => linesOf(screen).split("\n").length - 1;

/** Each screen has the bytes of its `name`, and its `trueName` unless the user typed it. */
class User {
  undone = [];
  clipboard = undefined;

  constructor(editor, quirks, random, screens) {
    Object.assign(this, { editor, quirks, random, screens });
    editor.open(bytesOf(screens), quirks.shows(bytesOf(screens)));
  }

  pick = (list) => list[this.random(list.length)];
  without = (screen) => this.screens.filter((other) => other !== screen);
  with = (screen, others = this.screens) =>
    others.toSpliced(this.random(others.length + 1), 0, { ...screen });
  renamed = (rename) =>
    this.screens.map((screen) =>
      Object.values(NAMES).includes(screen.name) ? { ...screen, name: rename(screen.name) } : screen,
    );

  show(screens, reason = "edit") {
    if (reason === "edit") this.undone.push(this.screens);
    this.screens = screens;
    this.editor.change(this.quirks.shows(bytesOf(screens)), this.quirks.givesReasons ? { reason } : {});
  }

  /** Another program writes the file, and the editor loads it. */
  async rewrite(screens) {
    writeFileSync(this.editor.path, bytesOf(screens), "latin1");
    this.show(screens);
  }

  /** Moves a screen above the one before it, a line at a time: all its lines together, or each by itself. */
  slide(screen, isTogether) {
    const above = this.screens.slice(0, this.screens.indexOf(screen)).map(heightOf);
    const top = above.reduce((sum, height) => sum + height, 0);
    const size = isTogether ? heightOf(screen) : 1;
    for (let start = top; start < top + heightOf(screen); start += size) {
      for (let step = 0; step < (above.at(-1) ?? 0); step++)
        this.show(movedUp(this.screens, start - step, start - step + size));
    }
  }

  edits = {
    slide: (screen) => this.slide(screen, true),
    slideEachLine: (screen) => this.slide(screen, false),
    delete: (screen) => this.show(this.without(screen)),
    cut: (screen) => this.show(this.without((this.clipboard = screen))),
    paste: () => this.clipboard && this.show(this.with(this.clipboard)),
    copy: (screen) => this.show(this.with(screen)),
    move: (screen) => this.show(this.with(screen, this.without(screen))),
    addColumn: (screen) => {
      const edited = { ...screen, columns: `${screen.columns} ${this.pick(COLUMNS)}` };
      this.show(this.screens.map((other) => (other === screen ? edited : other)));
    },
    typeOwn: () => this.show(this.with({ name: "?", columns: "PRIORITY", options: "" })),
    undo: () => this.undone.length > 0 && this.show(this.undone.pop(), "undo"),
    save: () => this.editor.save(bytesOf((this.screens = this.renamed(this.quirks.saves)))),
    fixOutside: () => this.rewrite(this.renamed(() => this.pick([utf8("\uFFFD"), "?"]))),
    checkOut: (screen) => this.rewrite(this.without(screen)),
  };

  /** For each screen, the names that its fixes give it, and those of them that an editor would pick by itself. */
  async offers() {
    const namesIn = (actions) => actions.flatMap(({ title }) => /\p{sc=Cyrillic}+/u.exec(title) ?? []);
    const offers = [];
    let line = 1;
    for (const screen of this.screens) {
      const start = { line, character: "screen:".length };
      const actions = await this.editor.actions(["quickfix"], { start, end: start });
      const preferred = namesIn(actions.filter(({ isPreferred }) => isPreferred));
      offers.push({ offered: namesIn(actions), preferred, trueName: screen.trueName });
      line += heightOf(screen);
    }
    return offers;
  }
}

/** Returns the share of the names that were preferred after each edit. Fails on a wrong one, or on one that is not on offer. */
async function editAtRandom(quirks, screenOf) {
  const editor = await Editor.start(quirks.params);
  const tally = { named: 0, preferred: 0 };
  for (let seed = 1; seed <= RUNS; seed++) {
    const screens = Object.entries(NAMES).map(([trueName, name], index) => ({
      trueName,
      name,
      ...screenOf(index, seed),
    }));
    const user = new User(editor, quirks, seededRandom(seed * 7919), screens);
    const steps = [];
    while (steps.length < EDITS && user.screens.length > 0) {
      steps.push(user.pick(Object.keys(user.edits)));
      await editor.settled();
      await user.edits[steps.at(-1)](user.pick(user.screens));
      const story = `seed ${seed}: ${steps.join(", ")}\n${editor.text}`;
      for (const { offered, preferred, trueName } of await user.offers()) {
        if (trueName) expect(offered, story).toContain(trueName);
        if (trueName) tally.named++;
        if (preferred.length > 0) expect(preferred, story).toEqual([trueName]);
        tally.preferred += preferred.length;
      }
    }
    editor.notify("textDocument/didClose", { textDocument: { uri: editor.uri } });
  }
  if (process.env.RUNS) console.log(tally);
  return tally.preferred / tally.named;
}

const sameOptions = (seed) => (seed % 2 ? "" : ".tree_view=0\n.sort_key=PID\n");
const DIFFERENCES = {
  columns: (index, seed) => ({ columns: COLUMNS[index], options: sameOptions(seed) }),
  "sort keys": (index) => ({ columns: "USER", options: `.sort_key=${COLUMNS[index]}\n.sort_direction=-1\n` }),
};

describe.each(Object.entries(EDITORS))("%s", (_, quirks) => {
  it.each(Object.entries(DIFFERENCES))(
    "gets nine names in ten, on screens with other %s",
    async (_, screenOf) => {
      expect(await editAtRandom(quirks, screenOf)).toBeGreaterThan(0.9);
    },
  );
});

it("prefers no wrong name for screens that are the same", async () => {
  const twin = (_, seed) => ({ columns: "USER", options: sameOptions(seed) });
  expect(await editAtRandom(EDITORS["VS Code"], twin)).toBeGreaterThan(0.3);
});
