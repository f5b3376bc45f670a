import { describe, expect, it } from "vitest";
import { utf8 } from "../support/files";
import { columnLines } from "../support/header-actions";
import { drawnByHtop, savedByHtop } from "../support/htop";
import { NEOVIMS } from "./neovim";

const COMPLETE = "<C-x><C-o><Cmd>lua wait_for_menu()<CR>";

/** Types keys that complete. By default they accept the first entry at the end of the last line. Returns the last menu's labels. */
const completing = (isPlain, keys = `GA${COMPLETE}<C-y><Esc>`) => `
  user.open("htoprc", ${isPlain})
  vim.o.completeopt = "menuone"
  local menu
  function _G.wait_for_menu()
    user.wait("the menu", function()
      menu = vim.fn.complete_info().items
      return #menu > 0
    end)
  end
  user.type("${keys}")
  vim.cmd("silent write")
  return vim.tbl_map(function(item) return item.abbr end, menu)`;

describe.each(NEOVIMS)("<C-x><C-o> in $name", ({ minor, drive }) => {
  function complete(bytes, { plugin = true, keys = undefined } = {}) {
    const { result, saved } = drive({ htoprc: bytes }, completing(!plugin, keys), { plugin });
    return { menu: result, saved: saved() };
  }

  it.each([
    ["screen:Main=PID cpu", "screen:Main=PID PERCENT_CPU"],
    ["screen:Main=PID CPU%", "screen:Main=PID PERCENT_CPU"],
    ["screen:Main=PID m_res", "screen:Main=PID M_RESIDENT"],
    ["screen:Main=PID COMM", "screen:Main=PID Command"],
    [utf8("screen:進程😀=PID res"), utf8("screen:進程😀=PID M_RESIDENT")],
    ["screen:Caf\xE9=PID res", "screen:Caf\xE9=PID M_RESIDENT"],
    ["screen:Main=PID\n.sort_key=mem", "screen:Main=PID\n.sort_key=PERCENT_MEM"],
    ["fields=0 cpu", "fields=0 46"],
    [
      "column_meter_modes_0=1\ncolumn_meters_0=CPU upt",
      "column_meter_modes_0=1 2\ncolumn_meters_0=CPU Uptime",
    ],
    ["header_layout=Two_33", "header_layout=two_33_67"],
    ["Dela", "delay="],
  ])("completes %j, whatever its case", (typed, wanted) => {
    expect(complete(`${typed}\n`).saved).toBe(`${wanted}\n`);
  });

  it.runIf(minor >= 11)("does so without the plugin too", () => {
    expect(complete("screen:Main=PID cpu\n", { plugin: false }).saved).toBe("screen:Main=PID PERCENT_CPU\n");
  });

  it("inserts before a word, and chooses values by name or from the whole list", async () => {
    const header = (layout, meters, modes) => `header_layout=${layout}\n${columnLines(0, meters, modes)}`;
    const before = `${header("two_50_50", "CPU Memory", "1 3")}color_scheme=\nscreen:Main=PID Command\n`;
    const keys = [
      `1GA${COMPLETE}<C-n><C-y><Esc>`,
      `2G$biupt${COMPLETE}<C-y><Esc>`,
      `4GAnight${COMPLETE}<C-y><Esc>`,
      `5G$bim_sw${COMPLETE}<C-y><Esc>`,
      `4GA${COMPLETE}<C-e><Esc>`,
    ];
    const { menu, saved } = complete(before, { keys: keys.join("") });
    const wanted = `${header("one_100", "CPU Uptime Memory", "1 2 3")}color_scheme=5\nscreen:Main=PID M_SWAP Command\n`;
    expect([saved, menu]).toEqual([wanted, ["5", "0", "1", "2", "3", "4", "6", "7"]]);
    expect(await savedByHtop(saved)).toMatch(
      /color_scheme=5[^]*CPU Uptime Memory[^]*Main=PID M_SWAP Command/,
    );
  });

  it("offers only what the typing has begun", () => {
    expect(complete("column_meters_0=load\n").menu).toEqual(["LoadAverage", "Load"]);
    expect(complete("screen:Main=PID\n.\n").menu.filter((label) => !label.startsWith("."))).toEqual([]);
  });

  it("puts the screen's own columns first, and legacy keys last", () => {
    const { menu: columns } = complete("screen:Main=PID\nscreen:I/O=IO_RATE USER\n.sort_key=\n");
    expect(columns.slice(0, 3)).toEqual(["IO_RATE", "USER", "PID"]);
    const { menu: keys } = complete("s\n");
    expect(keys.slice(-3)).toEqual(["screen:", "sort_key", "sort_direction"]);
  });
});

describe.each(NEOVIMS)("the header's actions in $name", ({ drive }) => {
  it("edit both lines in one undo step, and htop draws the result", async () => {
    const layout = "header_layout=three_33_34_33\n";
    const { result, saved } = drive(
      { htoprc: layout + columnLines(0, "Memory Swap", "1 1") + columnLines(1, "Tasks", 2) },
      `user.open("htoprc")
      local function step(line, title, column)
        -- Ends the undo step, as waiting for a key does.
        vim.o.undolevels = vim.o.undolevels
        user.choose(line, title, column)
      end
      step(1, "Add lines for the empty right column")
      step(3, "Show Swap as text", 23)
      step(4, "Move Tasks to the right column", 16)
      user.wait("the cursor", function() return vim.deep_equal(vim.api.nvim_win_get_cursor(0), { 6, 16 }) end)
      step(2, "Move Swap up", 23)
      user.wait("the cursor", function() return vim.deep_equal(vim.api.nvim_win_get_cursor(0), { 2, 16 }) end)
      step(2, "Remove Swap", 16)
      user.type("u")
      vim.cmd("silent write")
      return user.diagnostics()`,
    );
    const columns =
      columnLines(0, "Swap Memory", "2 1") + columnLines(1, "!", "!") + columnLines(2, "Tasks", 2);
    expect([saved(), Object.values(result)]).toEqual([layout + columns, []]);
    expect((await drawnByHtop(saved(), 120)).join("\n")).toMatch(/^ +Swp:.{70,}Tasks:.*\n +Mem\[/m);
  });
});
