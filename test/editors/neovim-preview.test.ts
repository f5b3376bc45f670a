import { describe, expect, it } from "vitest";
import { utf8 } from "../support/files";
import { NEOVIMS } from "./neovim";

const HELPERS = `
  local function shows(text)
    user.wait(text, function() return table.concat(user.other_window_lines() or {}):find(text, 1, true) end)
  end
  local function preview_buffer()
    return vim.fn.bufnr("htoprc-preview://")
  end
  --- The terminal colours of the highlight that covers exactly this text.
  local function colours_of(text)
    local buffer = preview_buffer()
    local namespace = vim.api.nvim_get_namespaces().htoprc_preview
    for _, mark in ipairs(vim.api.nvim_buf_get_extmarks(buffer, namespace, 0, -1, { details = true })) do
      local line = vim.api.nvim_buf_get_lines(buffer, mark[2], mark[2] + 1, true)[1]
      if line:sub(mark[3] + 1, mark[4].end_col) == text then
        local id = vim.fn.hlID(mark[4].hl_group)
        return vim.fn.synIDattr(id, "fg", "cterm") .. " on " .. vim.fn.synIDattr(id, "bg", "cterm")
      end
    end
  end`;

describe.each(NEOVIMS)("the preview in $name", ({ drive }) => {
  const previewing = (htoprc, lua) =>
    drive({ htoprc, other: "" }, `${HELPERS}\nuser.open("htoprc")\nvim.cmd("HtoprcPreview")\n${lua}`).result;

  it("keeps a name as text, and follows typing", () => {
    const { lines, modeline } = previewing(
      "screen_tabs=1\nscreen:\x1B[1m vim: set list :=PID\n",
      `local lines = user.other_window_lines()
      user.type("Goscreen:New=USER<Esc>")
      shows("[New]")
      return { lines = lines, modeline = vim.bo[preview_buffer()].modeline }`,
    );
    expect(lines).toContain("  [^[[1m vim: set list ]");
    expect(lines).toContainEqual(expect.stringMatching(/^ {2}Mem\[/));
    expect(modeline).toBe(false);
  });

  it("highlights in the file's scheme, after wide characters too", () => {
    const result = previewing(
      utf8("screen_tabs=1\nscreen:進程=PID\nscreen:Other=PID\n"),
      `local first = { colours_of("程"), colours_of("Other"), colours_of("Mem") }
      user.type("Gocolor_scheme=4<Esc>")
      user.wait("the new scheme", function() return colours_of("Mem") == "6 on 4" end)
      vim.cmd("highlight clear | doautocmd ColorScheme")
      user.wait("the highlights to return", function() return colours_of("Mem") == "6 on 4" end)
      return first`,
    );
    expect(result).toEqual(["0 on 2", "0 on 4", "6 on "]);
  });

  it("shows the machine that is named, and goes on doing so", () => {
    const { result } = drive(
      { htoprc: "fields=0 1\n", ".htoprc-lsp.json": '{ "machines": ["debian-13", "debian-11"] }' },
      `${HELPERS}
      user.open("htoprc")
      vim.cmd("HtoprcPreview debian-11")
      user.type("$i48 <Esc>")
      shows("USER")
      shows("htop 3.0.5")
      return vim.fn.getcompletion("HtoprcPreview debian-1", "cmdline")`,
    );
    expect(result).toEqual(["debian-13", "debian-11"]);
  });

  it("listens once, however often it is opened", () => {
    const result = previewing(
      "screen_tabs=1\n",
      `local attach, attached = vim.api.nvim_buf_attach, 0
      vim.api.nvim_buf_attach = function(...)
        attached = attached + 1
        return attach(...)
      end
      vim.cmd("HtoprcPreview")
      vim.cmd("only")
      vim.cmd("HtoprcPreview")
      local listeners = #vim.api.nvim_get_autocmds({ group = "htoprc_preview", event = "ColorScheme" })
      user.type("Goscreen:New=USER<Esc>")
      shows("[New]")
      return { attached, listeners, #vim.api.nvim_list_wins() }`,
    );
    expect(result).toEqual([0, 1, 2]);
  });

  it("goes on following after :edit!", () => {
    const result = previewing(
      "screen_tabs=1\nscreen:Old=PID\n",
      `vim.fn.writefile({ "screen_tabs=1", "screen:Reread=PID" }, "htoprc")
      vim.cmd("edit!")
      shows("[Reread]")
      user.type("Goscreen:New=USER<Esc>")
      shows("[New]")
      return user.other_window_lines()`,
    );
    expect(result).toContain("  [Reread] [New]");
  });

  it.each([
    "bdelete",
    "bwipeout",
    "edit other | bunload #",
    "edit other",
    "enew",
    "close",
    "hide",
    "wincmd c",
    "call nvim_win_close(0, v:false)",
    "topleft split other | wincmd p | quit",
    "tabnew other | tabprevious | quit",
    "tab split | tabprevious | quit",
  ])("closes on :%s", (command) => {
    const result = previewing(
      "screen_tabs=1\n",
      `local preview = preview_buffer()
      local was_open = vim.api.nvim_buf_is_valid(preview)
      vim.cmd("${command}")
      user.wait("the preview to close", function() return not vim.api.nvim_buf_is_valid(preview) end)
      return { was_open, #vim.api.nvim_list_wins() }`,
    );
    expect(result).toEqual([true, 1]);
  });

  it.each([":q<CR>", ":wq<CR>", ":x<CR>", "ZZ", "<C-w>q", "odelay=5<Esc>:q!<CR>", "odelay=5<Esc>ZQ"])(
    "lets %s end Neovim",
    (keys) => {
      expect(previewing("screen_tabs=1\n", `user.quit_with("${keys}")`)).toBe("ended");
    },
  );

  it("lets :q end Neovim beside one of Neovim's own preview windows", () => {
    expect(previewing("screen_tabs=1\n", 'vim.cmd("pedit other"); user.quit_with(":q<CR>")')).toBe("ended");
  });

  it("stays when :q is refused for an unsaved edit", () => {
    const result = previewing(
      "screen_tabs=1\n",
      `user.type("Goscreen:New=USER<Esc>")
      local _, refusal = pcall(vim.cmd, "quit")
      shows("[New]")
      return { refusal, vim.fn.getwinvar(2, "&previewwindow") }`,
    );
    expect(result).toEqual([expect.stringContaining("E37"), 0]);
  });

  it("stays while another window of its tab shows the file", () => {
    const result = previewing(
      "screen_tabs=1\n",
      `vim.cmd("split | quit")
      user.type("Goscreen:New=USER<Esc>")
      shows("[New]")
      return #vim.api.nvim_list_wins()`,
    );
    expect(result).toBe(2);
  });

  it("stays when it is made the only window", () => {
    const result = previewing(
      "screen_tabs=1\n",
      `local file = vim.api.nvim_get_current_buf()
      vim.cmd("wincmd w | only")
      vim.api.nvim_buf_set_lines(file, -1, -1, true, { "screen:New=USER" })
      user.wait("the new tab", function() return vim.fn.search("New", "nw") > 0 end)
      return vim.fn.bufname()`,
    );
    expect(result).toMatch(/^htoprc-preview:/);
  });

  it("moves to the tab that it is asked for in", () => {
    const lua =
      'vim.cmd("tab split | HtoprcPreview"); return { vim.fn.tabpagewinnr(1, "$"), vim.fn.winnr("$") }';
    expect(previewing("screen_tabs=1\n", lua)).toEqual([1, 2]);
  });

  it("takes another command after a bar", () => {
    const lua = 'vim.cmd("only | HtoprcPreview | wincmd w"); return vim.fn.bufname()';
    expect(previewing("screen_tabs=1\n", lua)).toMatch(/^htoprc-preview:/);
  });

  it("opens beside the file where both fit, and else below it", () => {
    const result = previewing(
      "screen_tabs=1\n",
      `local narrow = vim.fn.winlayout()[1]
      vim.cmd("only | set columns=160")
      vim.cmd("HtoprcPreview")
      return { narrow, vim.fn.winlayout()[1], vim.fn.winwidth(2) }`,
    );
    expect(result).toEqual(["col", "row", 80]);
  });
});
