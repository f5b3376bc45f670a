import { describe, expect, it } from "vitest";
import { fixedByCheck } from "../support/cli";
import { NEOVIMS } from "./neovim";

// The first takes a text edit, and the second the plugin's own request.
const FILES = { htoprc: "delay = 15\n", "b/htoprc": "screen_tabs=1\r\nscreen:A\xFFB=PID\r\n" };

describe.each(NEOVIMS)(":HtoprcFixAll in $name", ({ drive }) => {
  it.each(Object.keys(FILES))(
    "saves the fixed bytes of %s with | wq, before the server is up",
    async (name) => {
      const { result, saved } = drive(FILES, `user.quit_with(":edit ${name} | HtoprcFixAll | wq<CR>")`);
      expect([result, saved(name)]).toEqual(["ended", await fixedByCheck(FILES[name])]);
      expect(saved(name)).not.toBe(FILES[name]);
    },
  );

  it("fixes what has just been typed", () => {
    const lua = 'user.open("htoprc"); user.type("ocolor_scheme = 5<Esc>:HtoprcFixAll | w<CR>")';
    expect(drive(FILES, lua).saved()).toBe("delay=15\ncolor_scheme=5\n");
  });

  describe("where it overwrites a name", () => {
    const LEGACY = { htoprc: "screen_tabs=1\nscreen:\xCF\xE0\xEC\xFF\xF2\xFC=PID\n" };
    const LOSS = "overwrote 1 name";

    it.each(["w", "wq"])(
      "says so last after | %s, once in the history, and keeps the file open",
      async (write) => {
        const { result, saved } = drive(
          LEGACY,
          `user.open("htoprc")
        -- As in a terminal.
        vim.api.nvim_list_uis = function() return { {} } end
        user.quit_with(":HtoprcFixAll | ${write}<CR>")
        vim.cmd("redir => g:shown")
        user.diagnostics()
        vim.cmd("redir END")
        return { shown = vim.g.shown, history = vim.fn.execute("messages"), windows = vim.fn.winnr("$") }`,
        );
        expect(saved()).toBe(await fixedByCheck(LEGACY.htoprc));
        expect(result.shown).toContain(LOSS);
        expect([result.history.split(LOSS).length - 1, result.windows]).toEqual([1, 1]);
      },
    );

    it("lets a script without a screen quit", () => {
      expect(drive(LEGACY, 'user.quit_with(":edit htoprc | HtoprcFixAll | wq<CR>")').result).toBe("ended");
    });
  });

  it("says so at once where the buffer can't be changed", () => {
    const lua = `local said
      vim.lsp.handlers["window/showMessage"] = function(_, params) said = params.message end
      user.open("b/htoprc")
      vim.cmd("setlocal nomodifiable | HtoprcFixAll")
      return said`;
    expect(drive(FILES, lua).result).toMatch(/^htoprc: /);
  });

  it("fixes and saves each file of :argdo", async () => {
    const { saved } = drive(FILES, 'vim.cmd("argdo HtoprcFixAll | update")', { args: Object.keys(FILES) });
    for (const [name, bytes] of Object.entries(FILES)) expect(saved(name)).toBe(await fixedByCheck(bytes));
  });
});
