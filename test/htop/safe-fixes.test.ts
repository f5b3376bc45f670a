import { expect, it } from "vitest";
import { drawnByHtop, htopVersion, savedByHtop } from "../support/htop";
import { utf8 } from "../support/files";
import { describeWithTools } from "../support/reference";
import { harmDone } from "../support/resolve";
import { findingsIn, fixed } from "../support/rules";
import { HARMFUL_FIXES, LEGACY, MODERN, mutate, seededRandom, withSlip } from "../support/samples";

describeWithTools(["htop", "script", "tmux"], "safe fixes against the real htop", () => {
  const body = MODERN.replace(/^#.*\nhtop_version.*\n/, "");
  const meant = `enable_mouse=0\n${body}`;
  const layout = "header_layout=three_25_50_25\n";
  const spoil = (from, to) => meant.replace(from, to);

  it.each([
    ["CRLF", spoil(/\n/g, "\r\n")],
    [
      "CRLF, with a line that has no effect",
      spoil(".sort_key=IO_RATE", ".sort_key=USER\n$&").replace(/\n/g, "\r\n"),
    ],
    ["CR", spoil(/\n/g, "\r")],
    ["a BOM", `\xEF\xBB\xBF${meant}`],
    ["UTF-16", Buffer.from(`\uFEFF${meant}`, "utf16le").toString("latin1")],
    ["spaces round =", spoil("delay=20", "delay = 20")],
    ["spaces round a screen's =", spoil("I/O=", "I/O = ")],
    ["indentation", spoil(".sort_key=IO_RATE", "\t.sort_key=IO_RATE")],
    ["a no-break space", spoil("color_scheme=", "color_scheme\xC2\xA0=")],
    ["a space before a layout", spoil("layout=", "layout= ")],
    ["a space after a sort key", spoil("=PERCENT_MEM", "=PERCENT_MEM ")],
    ["a double space", spoil("Memory Swap", "Memory  Swap")],
    ["a tab", spoil("IO_RATE IO_READ", "IO_RATE\tIO_READ")],
    ["a key's case", spoil("delay=20", "Delay=20")],
    ["a screen's case", spoil("screen:I/O", "Screen:I/O")],
    ["a column's case", spoil("USER IO_RATE", "user IO_RATE")],
    ["a sort key's case", spoil("=IO_RATE", "=io_rate")],
    ["a meter's case", spoil("LoadAverage", "loadaverage")],
    ["a layout's case", spoil("three_25", "Three_25")],
    ["true", spoil("screen_tabs=1", "screen_tabs=true")],
    ["Yes", spoil("shadow_other_users=1", "shadow_other_users=Yes")],
    ["a late layout", spoil(layout, "") + layout],
    ["a repeated layout", meant + layout],
  ])("make htop read what was meant after %s", async (_, spoilt) => {
    const [wanted, before, after] = await Promise.all([meant, spoilt, fixed(spoilt)].map(savedByHtop));
    expect(before).not.toBe(wanted);
    expect(after).toBe(wanted);
  });

  it("never empty a header column", async () => {
    const withoutModes = spoil("column_meter_modes_0=1 3 1\n", "");
    const before = withoutModes.replace(layout, "") + layout;
    const after = fixed(before, { htopVersion: htopVersion() });
    const [savedBefore, savedAfter, savedIfMoved] = await Promise.all(
      [before, after, withoutModes].map(savedByHtop),
    );
    expect(savedIfMoved).toMatch(/^column_meters_0=!?$/m);
    expect(savedAfter).toBe(savedBefore);
  });

  it("give a name that htop draws and reads back unchanged", async () => {
    const bytes = fixed("screen_tabs=1\nscreen:Caf\xE9\x1Bx=PID\n");
    expect(await savedByHtop(bytes)).toContain(utf8("\nscreen:Caf\uFFFDx=PID\n"));
    expect(await drawnByHtop(bytes, 40)).toContain("  [Caf\uFFFDx  ]");
  });

  it("leave no fault in a file that htop wrote", async () => {
    for (const bytes of ["", meant, "fields=0 48 1\nleft_meters=CPU\nleft_meter_modes=2\n"]) {
      expect(findingsIn(await savedByHtop(bytes))).toEqual([]);
    }
  });

  it("never make htop crash, or lose a line that it kept", async () => {
    const random = seededRandom(9);
    const spoilt = Array.from({ length: 400 }, (_, run) =>
      withSlip(mutate(run % 3 ? MODERN : LEGACY, random), random),
    );
    const options = { htopVersion: htopVersion() };
    const files = [...HARMFUL_FIXES.map(([bytes]) => bytes), ...spoilt];
    const changed = files.filter((bytes) => fixed(bytes, options) !== bytes);
    expect(changed.length).toBeGreaterThan(100);
    const defaults = await savedByHtop("");
    for (const before of changed) {
      const after = fixed(before, options);
      const [savedBefore, savedAfter] = await Promise.all([before, after].map(savedByHtop));
      expect
        .soft(harmDone({ before, after, savedBefore, savedAfter, defaults }), JSON.stringify(before))
        .toEqual([]);
    }
  });
});
