// One file of bad names, in Neovim.
import { describe, expect, it } from "vitest";
import { FOUR_NAMES, READ_NAMES } from "../support/broken-files";
import { utf8 } from "../support/files";
import { NEOVIMS } from "./neovim";

/** Defines `faults()`, the errors and warnings as `line:code`, and `messages()`, what the server has said. */
const OPEN = `
  local function faults()
    user.diagnostics()
    local found = vim.diagnostic.get(0, { severity = { min = vim.diagnostic.severity.WARN } })
    return vim.tbl_map(function(item) return item.lnum + 1 .. ":" .. (item.code or item.user_data.lsp.code) end, found)
  end
  local said, show = {}, vim.lsp.handlers["window/showMessage"]
  vim.lsp.handlers["window/showMessage"] = function(error, params, ...)
    table.insert(said, params.message)
    return show(error, params, ...)
  end
  local function messages() return table.concat(said, "\\n") end
  user.open("htoprc")`;

const FIXED =
  "htoprc: Fixed 4 findings, and overwrote 3 names: Память, プロセス and 1 more. Restore with a quick-fix";
const ON_DISK =
  "htoprc: A change on disk overwrote 3 names: Память, プロセス and 1 more. Restore with a quick-fix";
const checkFix = (flags) => `vim.fn.system({ "htoprc-lsp", "check", "--fix", ${flags} "htoprc" })`;

describe.each(NEOVIMS)("$name", ({ drive }) => {
  it.each([
    [":HtoprcFixAll", 'vim.cmd("HtoprcFixAll"); vim.cmd("silent write")', FIXED],
    ["the fix-all action", 'user.choose(1, "Fix all")', FIXED],
    ["check --fix and :edit", `${checkFix("")}; vim.cmd("silent edit")`, ON_DISK],
    [
      "check --fix in ASCII and :checktime",
      `${checkFix('"--charset=ascii",')}; vim.cmd("silent checktime")`,
      ON_DISK,
    ],
  ])("keeps a warning on each name after %s, and restores them", (_, overwrite, message) => {
    const { result, saved } = drive(
      { htoprc: FOUR_NAMES },
      `${OPEN}
      local before = faults()
      ${overwrite}
      user.wait("the message", function() return messages() ~= "" end)
      local lost = faults()
      user.choose(3, "Restore Память")
      local left = faults()
      user.choose(4, "Restore プロセス")
      vim.cmd("silent write")
      return { before, lost, left, #faults(), messages() }`,
    );
    expect(result).toEqual([
      ["2:invalid-bytes", "3:invalid-bytes", "4:invalid-bytes", "5:unprintable-character"],
      ["3:lost-name", "4:lost-name"],
      ["4:lost-name"],
      0,
      message,
    ]);
    expect(saved()).toContain(utf8(READ_NAMES));
  });

  it("loses nothing in a plain save, and the warning when the name is changed or the file is closed", () => {
    const { result, saved } = drive(
      { htoprc: FOUR_NAMES },
      `${OPEN}
      vim.cmd("silent write | silent write copy")
      user.choose(3, "Replace with U+FFFD")
      user.choose(4, "Replace with U+FFFD")
      local lost = faults()
      user.type("3Gf=ix<Esc>")
      local changed = faults()
      vim.cmd("silent write | bdelete")
      user.open("htoprc")
      return { lost, changed, faults(), messages() }`,
    );
    const [lost, changed, closed] = result
      .slice(0, 3)
      .map((faults) => faults.filter((at) => at.endsWith("lost-name")));
    expect([lost, changed, closed, result[3]]).toEqual([
      ["3:lost-name", "4:lost-name"],
      ["4:lost-name"],
      [],
      "htoprc: Saving overwrote 2 names: Память and プロセス. Restore with a quick-fix",
    ]);
    expect(saved("copy")).toBe(FOUR_NAMES);
  });

  it("fixes each name with the first fix of its menu", () => {
    const { saved } = drive(
      { htoprc: FOUR_NAMES },
      `${OPEN}
      for line = 2, 5 do user.choose(line, "") end
      vim.cmd("silent write")`,
    );
    const names = `screen:A\uFFFDB\uFFFDC=PID Command\n${READ_NAMES}screen:Hot=PID Command\n`;
    expect(saved()).toBe(utf8(`screen_tabs=1\n${names}`));
  });

  it("says what Fix All did, or that it could do nothing safely", () => {
    const { result } = drive(
      { htoprc: "delay = 5\nscreen:Main=NONSENSE PID\n" },
      `${OPEN}
      vim.cmd("HtoprcFixAll")
      vim.cmd("HtoprcFixAll")
      return vim.fn.execute("messages")`,
    );
    expect(result).toMatch(/Fixed 1 finding[^]*Nothing can be fixed safely: 1 finding left/);
  });
});
