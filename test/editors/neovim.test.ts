import { describe, expect, it } from "vitest";
import { BROKEN_FILES, BROKEN_NAMES, EARLY_NUL, filesIn } from "../support/broken-files";
import { checked, fixedByCheck } from "../support/cli";
import { NAMES_OF_CONFIGS, NAMES_OF_OTHERS } from "../support/samples";
import { referencePath } from "../support/reference";
import { NAMES_THAT_SUGGEST, NEWER_NAMES, QUOTING_NAMES } from "./file-names";
import { expectTab, LEGACY_TABS } from "./legacy-tabs";
import { luaList, NEOVIMS } from "./neovim";

const NAMES = { ...BROKEN_NAMES, "early-nul": EARLY_NUL, ...filesIn(referencePath("cases"), /^name-/) };
const ALL = { ...NAMES, ...BROKEN_FILES, ...filesIn(referencePath("cases"), /^(crlf|bom)\./) };
const asHtoprcs = (files) =>
  Object.fromEntries(Object.entries(files).map(([name, bytes]) => [`${name}/htoprc`, bytes]));
const findingsOf = async (bytes) => (await checked(bytes)).diagnostics.map(({ line, code }) => [line, code]);
/** Also without the warnings of lost names, which only an editor has. */
const withoutMarks = (found) =>
  Object.values(found).flatMap(([line, code]) => (code === "lost-name" ? [] : [[line, code]]));

describe.each(NEOVIMS)("$name", ({ minor, drive }) => {
  describe.each([
    ["with the plugin", true, ALL, 'vim.cmd("HtoprcFixAll")'],
    [
      "without it",
      false,
      NAMES,
      'user.request("workspace/executeCommand", { command = "htoprc.server.fixAll", arguments = { vim.uri_from_bufnr(0) } })',
    ],
  ])("%s", (_, plugin, files, fixAll) => {
    it("shows what check shows, and saves what check --fix writes", async () => {
      const { result, saved } = drive(
        asHtoprcs(files),
        `local seen = {}
        for _, name in ipairs(${luaList(Object.keys(files))}) do
          user.open(name .. "/htoprc", ${!plugin})
          local before = user.diagnostics()
          ${fixAll}
          local after = user.diagnostics()
          vim.cmd("silent update")
          seen[name] = { before = before, after = after, saved = user.diagnostics() }
        end
        return seen`,
        { plugin },
      );
      for (const [name, bytes] of Object.entries(files)) {
        const fixed = await fixedByCheck(bytes);
        expect.soft(saved(`${name}/htoprc`), name).toBe(fixed);
        expect.soft(withoutMarks(result[name].before), `${name} before`).toEqual(await findingsOf(bytes));
        expect.soft(withoutMarks(result[name].after), `${name} after`).toEqual(await findingsOf(fixed));
        expect.soft(withoutMarks(result[name].saved), `${name} saved`).toEqual(await findingsOf(fixed));
      }
    });

    it("makes one quick-fix one undo step, leaves the other name alone, and doesn't save", () => {
      const bytes = "screen:\xE9\x80\xB2\xE9\x80=PID\nscreen:Caf\xE9=PID\nscreen_tabs=1\n";
      const { result, saved } = drive(
        { htoprc: bytes },
        `user.open("htoprc", ${!plugin})
        user.choose(1, "Replace with U+FFFD")
        local fixed, on_disk = user.diagnostics(), vim.fn.getfsize("htoprc")
        vim.cmd("silent write copy | silent undo")
        return { fixed = fixed, on_disk = on_disk, undone = user.diagnostics(), modified = vim.bo.modified }`,
        { plugin },
      );
      expect(saved("copy")).toBe("screen:\xE9\x80\xB2\xEF\xBF\xBD=PID\nscreen:Caf\xE9=PID\nscreen_tabs=1\n");
      expect(withoutMarks(result.fixed)).toEqual([[2, "invalid-bytes"]]);
      expect(withoutMarks(result.undone)).toEqual([
        [1, "invalid-bytes"],
        [2, "invalid-bytes"],
      ]);
      expect([result.on_disk, result.modified]).toEqual([bytes.length, false]);
    });
  });

  it.each(LEGACY_TABS)("gives $name back, and htop draws it", async ({ name, title, bytes }) => {
    const lua = `user.open("htoprc"); user.choose(2, "${title}"); vim.cmd("silent write")`;
    await expectTab(drive({ htoprc: bytes }, lua).saved(), name);
  });

  it("fixes one of two faults on a line, and keeps the other's bytes", () => {
    const { saved } = drive(
      { htoprc: "screen:a\xC0\x80b\rc=pid\r\n" },
      'user.open("htoprc"); user.choose(1, "Change to PID"); vim.cmd("silent write")',
    );
    expect(saved()).toBe("screen:a\xC0\x80b\rc=PID\r\n");
  });

  it("keeps bad bytes through an edit, an undo and a save, and marks just them", () => {
    const { result, saved } = drive(
      { htoprc: BROKEN_NAMES.latin1 },
      `user.open("htoprc")
      vim.cmd("silent! undo")
      user.type("ggOdelay=5<Esc>")
      vim.cmd("silent write")
      return { user.diagnostics(), vim.bo.filetype, vim.bo.commentstring, vim.bo.readonly }`,
    );
    const marks = [
      [3, "invalid-bytes", "\\xE9"],
      [4, "tab-padding", "\\xE9\\x80\\xB2\\xE7\\xA8\\x8B"],
    ];
    expect(result).toEqual([marks, "htoprc", "# %s", false]);
    expect(saved()).toBe(`delay=5\n${BROKEN_NAMES.latin1}`);
  });

  function recognised(names, bytes) {
    const { result } = drive(
      Object.fromEntries(names.map((name) => [name, bytes])),
      `return vim.tbl_filter(function(name)
        vim.cmd("edit " .. vim.fn.fnameescape(name))
        -- Other file types' plugins leave errors here.
        vim.v.errmsg = ""
        return vim.bo.filetype == "htoprc"
      end, ${luaList(names)})`,
    );
    return Object.values(result);
  }

  it("knows an htoprc by its name, its content or its first line", () => {
    const sure = [...NAMES_OF_CONFIGS, ...NEWER_NAMES];
    const names = [...sure, ...NAMES_THAT_SUGGEST, ...NAMES_OF_OTHERS, ...QUOTING_NAMES];
    expect(recognised(names, "delay=15\nscreen:\xE9\0=PID\n")).toEqual([...sure, ...NAMES_THAT_SUGGEST]);
    expect(recognised(names, "Some notes\n")).toEqual(sure);
    const header = "# Beware! This file is rewritten by htop when settings are changed in the interface.\n";
    expect(recognised(["by-header"], header)).toEqual(["by-header"]);
  });

  it("starts one server for several files", () => {
    const lua = 'user.open("htoprc"); user.open("b/htoprc"); return #user.clients()';
    expect(drive({ htoprc: "", "b/htoprc": "" }, lua).result).toBe(1);
  });

  it("highlights", () => {
    const { result } = drive(
      { htoprc: "# note\ndelay=15\nscreen:My tab=PID\n.tree_view={{ x }}\ncolumn_meters_0=CPU\n" },
      `user.open("htoprc")
      return vim.tbl_map(function(at) return vim.fn.synIDattr(vim.fn.synID(at[1], at[2], 1), "name") end,
        { {1, 3}, {2, 1}, {2, 7}, {3, 1}, {3, 11}, {3, 15}, {4, 2}, {4, 15}, {5, 17} })`,
    );
    const groups = ["Comment", "Key", "Number", "Screen", "Name", "Column", "Option", "Tag", "Meter"];
    expect(result).toEqual(groups.map((group) => `htoprc${group}`));
  });

  it.runIf(minor >= 10)("shows inlay hints unasked", () => {
    const { result } = drive(
      { htoprc: BROKEN_NAMES.latin1 },
      `user.open("htoprc")
      user.wait("hints", function() return #vim.lsp.inlay_hint.get({ bufnr = 0 }) == 2 end)
      return vim.tbl_map(function(hint) return { hint.inlay_hint.label, hint.inlay_hint.position.character } end,
        vim.lsp.inlay_hint.get({ bufnr = 0 }))`,
    );
    expect(result).toEqual([
      ["width 4 once fixed", 11],
      ["width 4", 13],
    ]);
  });

  it("completes and hovers", () => {
    const { result } = drive(
      { htoprc: "delay=15\nscreen:Main=PID PERCENT_M\n" },
      `user.open("htoprc")
      vim.lsp.buf.hover()
      user.wait("the hover", user.other_window_lines)
      local hover = table.concat(user.other_window_lines(), " ")
      function _G.completed() return vim.api.nvim_get_current_line():find("_MEM") ~= nil end
      user.type("GA<C-x><C-o><Cmd>lua vim.wait(20000, completed)<CR><Esc>")
      return { hover, vim.api.nvim_get_current_line() }`,
    );
    expect(result).toEqual([expect.stringContaining("1.5 s"), "screen:Main=PID PERCENT_MEM"]);
  });

  it.runIf(minor >= 10).each([
    [":edit!", 'user.type("Ax<Esc>"); vim.cmd("edit!")'],
    ["a reload", 'vim.fn.writefile({ "# more" }, "htoprc", "a"); vim.cmd("checktime")'],
  ])("still draws the hints after %s", (_, reread) => {
    const { result } = drive(
      { htoprc: "color_scheme=5\nscreen:Caf\xE9=PID\n" },
      `local function has_hint() return user.screen_line(1):find("Night") end
      user.open("htoprc")
      user.wait("the hint", has_hint)
      ${reread}
      user.screen_line(1)
      user.diagnostics()
      user.wait("the hint again", has_hint)
      return user.screen_line(1)`,
    );
    expect(result).toMatch(/color_scheme=5 Black Night$/);
  });

  /** Types at the end of the first line, and accepts the first completion. */
  const completed = (bytes) =>
    drive(
      { htoprc: bytes },
      `user.open("htoprc")
      vim.o.completeopt = "menuone"
      function _G.has_menu() return vim.fn.pumvisible() == 1 end
      user.type("A<C-x><C-o><Cmd>lua vim.wait(20000, has_menu)<CR><C-y><Esc>")
      vim.cmd("silent write")`,
    ).saved();

  it("completes a screen without writing a NUL", () => {
    expect(completed("screen\nscreen_tabs=1\n")).toMatch(/^screen:Name=PID[ -~\n]*$/);
  });

  it("completes a meter together with its mode", () => {
    expect(completed("column_meters_0=CPU Upti\ncolumn_meter_modes_0=1\n")).toBe(
      "column_meters_0=CPU Uptime\ncolumn_meter_modes_0=1 2\n",
    );
  });

  describe("with :set filetype=htoprc", () => {
    const bytes = "screen:Caf\xE9=PID\n";
    const set = (before) =>
      drive(
        { notes: bytes },
        `vim.cmd("${before}")
        vim.cmd("set filetype=htoprc")
        user.wait("findings", function() return #vim.diagnostic.get(0) > 0 end)
        local group = vim.fn.synIDattr(vim.fn.synID(1, 1, 1), "name")
        vim.cmd("silent write! copy")
        return { vim.bo.fileencoding, vim.bo.readonly, group, user.diagnostics()[1] }`,
      );

    it.each([
      ["edit notes", false],
      ["view notes", true],
      ["set fileencodings=utf-8 | silent edit notes", false],
      ["edit notes | filetype plugin off | syntax on | filetype plugin on", false],
    ])("keeps the bad bytes after :%s", (before, isReadOnly) => {
      const { result, saved } = set(before);
      expect(result).toEqual(["utf-8", isReadOnly, "htoprcScreen", [1, "invalid-bytes", "\\xE9"]]);
      expect(saved("copy")).toBe(bytes);
    });

    it("loses no unsaved edit, and saves none", () => {
      const { result, saved } = set("set autowriteall | edit notes | normal odelay=5");
      expect(result[3].slice(0, 2)).toEqual([1, "invalid-bytes"]);
      expect([saved("notes"), saved("copy")]).toEqual([bytes, `${bytes}delay=5\n`]);
    });
  });
});
