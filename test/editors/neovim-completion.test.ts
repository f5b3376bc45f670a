import { describe, expect, it } from "vitest";
import { utf8 } from "../support/files";
import { NEOVIMS } from "./neovim";

/** Presses <C-x><C-o> at the end of the last line, and accepts the first entry. Returns the menu's labels. */
const completing = (isPlain) => `
  user.open("htoprc", ${isPlain})
  vim.o.completeopt = "menuone"
  local menu
  function _G.wait_for_menu()
    user.wait("the menu", function()
      menu = vim.fn.complete_info().items
      return #menu > 0
    end)
  end
  user.type("GA<C-x><C-o><Cmd>lua wait_for_menu()<CR><C-y><Esc>")
  vim.cmd("silent write")
  return vim.tbl_map(function(item) return item.abbr end, menu)`;

describe.each(NEOVIMS)("<C-x><C-o> in $name", ({ minor, drive }) => {
  function complete(bytes, { plugin = true } = {}) {
    const { result, saved } = drive({ htoprc: bytes }, completing(!plugin), { plugin });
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
