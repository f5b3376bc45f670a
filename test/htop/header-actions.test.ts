import { expect, it } from "vitest";
import { headerRead, placesIn, promisedBy, randomHeader, refactoringsAt } from "../support/header-actions";
import { htopVersion, savedByHtop } from "../support/htop";
import { Editor } from "../support/lsp";
import { seededRandom } from "../support/samples";

it("htop keeps the header that each action promises", async () => {
  const version = htopVersion();
  const editor = await Editor.start({ initializationOptions: { htoprc: { htopVersion: version } } });
  const random = seededRandom(30);
  const verbs = new Set();
  for (let round = 0; round < 4; round++) {
    const text = randomHeader(random, version);
    const header = headerRead(text, version);
    // The layout, and each column's first meter, which may be its only one.
    for (const { offset, column } of placesIn(text).filter(
      ({ row, offset }) => row === 0 && /\D/.test(text[offset]),
    )) {
      const actions = Object.entries(await refactoringsAt(editor, text, offset));
      for (const [title, after] of actions.filter(
        ([title], index) => index === 0 || !/^(Show|Change)/.test(title) || /(two_33|four_25)/.test(title),
      )) {
        const saved = await savedByHtop(after);
        expect(headerRead(saved, version), `${title} in ${text}`).toEqual(
          promisedBy(title, header, column, 0),
        );
        verbs.add(title.split(" ")[0]);
      }
    }
  }
  expect([...verbs]).toEqual(expect.arrayContaining(["Show", "Move", "Remove"]));
});

it.skipIf(htopVersion() < "3.2")(
  "htop has a screen that was moved in its new place, with its options",
  async () => {
    const saved = await savedByHtop(
      "screen:A=PID\n.sort_key=PID\nscreen:B=USER TIME\n.sort_key=TIME\n.tree_view=1\n",
    );
    const editor = await Editor.start();
    const moved = (await refactoringsAt(editor, saved, saved.indexOf("screen:B")))['Move the screen "B" up'];
    expect(moved).toMatch(/screen:B=USER TIME\n\.sort_key=TIME[^]*screen:A=PID\n\.sort_key=PID/);
    expect(await savedByHtop(moved)).toBe(moved);
  },
);
