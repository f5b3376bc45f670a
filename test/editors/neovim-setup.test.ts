// The ways to install and configure the plugin, each with the manual's own text.
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { scratchFolder } from "../support/files";
import { blockIn } from "../support/manual";
import { root } from "../support/reference";
import { NEOVIMS } from "./neovim";

const FILES = { htoprc: "screen:Caf\xE9=PID\n", "b/htoprc": "screen:\xE9=JAIL\n" };
const FINDING = [1, "invalid-bytes", "\\xE9"];
const ONLY_NODE = ["node"];
const FIRST_FINDING = `user.wait("findings", function() return #vim.diagnostic.get(0) > 0 end)
  return user.diagnostics()[1]`;
/** JAIL is a column of FreeBSD's, so it is unknown only once the settings say Linux. */
const FOLLOWS_SETTINGS = `user.wait("the settings", function() return #vim.diagnostic.get(0, { severity = 2 }) > 0 end)
  return { vim.diagnostic.get(0, { severity = 2 })[1].message, #user.clients() }`;
const RECORD_MESSAGES = `_G.said = {}
  vim.notify = function(message) table.insert(said, message) end`;

const setUp = (heading, repository = root, nth = 0) =>
  blockIn("docs/neovim.md", heading, "lua", nth).replace("/path/to/htoprc-lsp", repository);

/** The plugin as a fresh clone has it, without a build. */
function unbuiltClone(parent = "") {
  const clone = join(scratchFolder(), parent, "htoprc-lsp");
  for (const path of ["plugin", "lua", "client/nvim"])
    cpSync(join(root, path), join(clone, path), { recursive: true });
  return clone;
}

function unbuiltRepository() {
  const clone = unbuiltClone();
  const git = (...args) =>
    execFileSync("git", ["-c", "user.name=test", "-c", "user.email=", ...args], { cwd: clone });
  git("init", "--quiet", "--initial-branch=main");
  git("add", ".");
  git("commit", "--quiet", "--message", "The plugin");
  return clone;
}

/** An npm whose `ci` leaves the build at once. The install tests run the real one. */
const WITH_NPM = {
  tools: ["node", "cp", "git", "basename", "sed", "uname"],
  scripts: { npm: `#!/bin/sh\n[ "$*" = ci ] && cp -r "${root}/dist" .\n` },
};

/** lazy.nvim is not in Debian. It turns Neovim's own loading off, starts filetype detection, and then takes these steps. */
const asLazyWould = (spec, clone, when) => `vim.o.loadplugins = false
  vim.cmd("filetype on")
  local spec = (function() ${spec} end)()
  vim.fn.system(("git clone -q %s '${clone}' && cd '${clone}' && %s"):format(spec.url, spec.build))
  function _G.load_plugin()
    vim.opt.runtimepath:prepend("${clone}")
    vim.cmd("source ${clone}/plugin/htoprc.lua")
    require("htoprc").setup(spec.opts)
  end
  ${when === "at start-up" ? "load_plugin()" : ""}`;

describe.each(NEOVIMS)("$name", ({ minor, drive }) => {
  const opened = (lua, options) =>
    drive(FILES, lua, { args: ["htoprc"], tools: ONLY_NODE, ...options }).result;

  it.runIf(minor >= 12)("follows Neovim's own switch, also in init.lua", () => {
    const init = `${setUp("Without a plugin manager")}\n${setUp("Turn it off")}`;
    const result = opened(
      `local function has_started()
        vim.wait(100)
        return require("htoprc.server").client() ~= nil
      end
      local at_first = has_started()
      vim.lsp.enable("htoprc")
      -- Once it has started up, Neovim does this itself.
      vim.cmd("doautoall nvim.lsp.enable FileType")
      user.wait("findings", function() return #vim.diagnostic.get(0) > 0 end)
      local when_on = #user.clients()
      vim.lsp.enable("htoprc", false)
      user.wait("the server to end", function() return not has_started() and #vim.diagnostic.get(0) == 0 end)
      vim.cmd("edit b/htoprc")
      return { at_first, when_on, has_started() }`,
      { init },
    );
    expect(result).toEqual([false, 1, false]);
  });

  describe("finds a bad byte in the file on its command line", () => {
    it.each([
      ["the repository", "", root],
      ["the repository, after :syntax on", "syntax on", root],
      ["client/nvim", "", `${root}/client/nvim`],
      ["client/nvim, after :syntax on", "syntax on | filetype plugin on", `${root}/client/nvim`],
    ])("with %s on 'runtimepath'", (_, before, path) => {
      const init = `vim.cmd("${before}")\n${setUp("Without a plugin manager", path)}`;
      expect(opened(FIRST_FINDING, { init })).toEqual(FINDING);
    });

    it.each(["at start-up", "late"])("when loaded as lazy.nvim does, %s", (when) => {
      const spec = setUp("lazy.nvim", unbuiltRepository());
      const init = asLazyWould(spec, join(scratchFolder(), "htoprc-lsp"), when);
      const lua = `${when === "late" ? "load_plugin()" : ""}\n${FIRST_FINDING}`;
      expect(opened(lua, { init, ...WITH_NPM })).toEqual(FINDING);
    });

    it.runIf(minor >= 12)("with vim.pack, and setup() right after it", () => {
      const agree = "vim.fn.confirm = function() return 1 end";
      const init = [agree, setUp("vim.pack", unbuiltRepository()), setUp("Settings")].join("\n");
      expect(opened(FIRST_FINDING, { init, ...WITH_NPM })).toEqual(FINDING);
    });

    it.runIf(minor >= 11)("without the plugin", () => {
      const options = { init: setUp("Without the plugin"), tools: ["node", "htoprc-lsp"] };
      expect(opened(FIRST_FINDING, options).slice(0, 2)).toEqual([1, "invalid-bytes"]);
    });

    it("with the command on PATH and no build, in a folder with a space in its name", () => {
      const init = setUp("Without a plugin manager", unbuiltClone("my plugins"));
      expect(opened(FIRST_FINDING, { init, tools: ["node", "htoprc-lsp"] })).toEqual(FINDING);
    });
  });

  it("takes over the buffers that are open when it is loaded, hidden ones too", () => {
    const { result } = drive(
      { ...FILES, notes: "screen:\xE9=PID\n" },
      `vim.cmd("edit htoprc | edit b/htoprc | edit notes")
      vim.cmd("source ${root}/plugin/htoprc.lua")
      user.wait("findings", function() return #vim.diagnostic.get() >= 2 end)
      local seen = { vim.fn.bufname() }
      for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
        table.insert(seen, { vim.bo[buffer].fileencoding, #vim.diagnostic.get(buffer, { severity = 1 }) })
      end
      return seen`,
      { plugin: false },
    );
    expect(result).toEqual(["notes", ["utf-8", 1], ["utf-8", 1], ["latin1", 0]]);
  });

  it("prefers its own build to the command on PATH", () => {
    expect(opened(FIRST_FINDING, { scripts: { "htoprc-lsp": "#!/bin/sh\nexit 1\n" } })).toEqual(FINDING);
  });

  it.each([
    [
      "there is no server",
      false,
      ONLY_NODE,
      /htoprc-lsp is not on PATH. Run `npm ci` in \/.*\/htoprc-lsp,.*npm install/,
    ],
    ["there is no server and no Node", false, [], /Run `npm ci`.*needs Node 20/],
    ["the build has no Node", true, [], /node is not on PATH. Install Node 20/],
    ["the command has no Node", false, ["htoprc-lsp"], /node is not on PATH. Install Node 20/],
  ])("says once, and in :checkhealth, what to do when %s", (_, isBuilt, tools, advice) => {
    const { result } = drive(
      FILES,
      `for _, command in ipairs({ "edit htoprc", "edit b/htoprc", "edit!" }) do
        vim.cmd(command)
        vim.wait(50)
      end
      return { said, user.health() }`,
      {
        init: `${RECORD_MESSAGES}\n${setUp("Without a plugin manager", isBuilt ? root : unbuiltClone())}`,
        tools,
      },
    );
    expect(result[0]).toEqual([expect.stringMatching(advice)]);
    expect(result[1]).toMatch(new RegExp(`ERROR.*${advice.source}`));
  });

  it("is healthy with a build, and names a Node that is too old", () => {
    const health = opened(
      'user.wait("the server", function() return #user.clients() > 0 end) return user.health()',
    );
    expect(health).toMatch(
      /OK:? Node v\d+[^]*OK:? `node .*dist\/htoprc-lsp.js --stdio`: .*\d\.\d[^]*is running/,
    );
    expect(health).not.toMatch(/ERROR|WARNING/);
    const oldNode = { args: [], tools: [], scripts: { node: "#!/bin/sh\necho v18.19.0\n" } };
    expect(opened("return user.health()", oldNode)).toMatch(/ERROR:? Node is v18.19.0. Install Node 20/);
  });

  it("has help, with tags that are up to date", () => {
    const doc = join(unbuiltClone(), "client/nvim/doc");
    const help = opened(`vim.cmd("helptags ${doc} | help htoprc") return vim.fn.expand("%:t")`, { args: [] });
    expect(help).toBe("htoprc.txt");
    expect(readFileSync(join(root, "client/nvim/doc/tags"), "utf8")).toBe(
      readFileSync(join(doc, "tags"), "utf8"),
    );
  });

  describe("takes settings", () => {
    const followed = [expect.stringContaining("JAIL"), 1];
    const ways = ["setup()", "vim.g.htoprc_lsp", ...(minor >= 11 ? ["vim.lsp.config"] : [])];

    it.each(ways)("from %s", (way) => {
      const init = setUp("Without a plugin manager") + setUp("Settings", root, ways.indexOf(way));
      expect(opened(FOLLOWS_SETTINGS, { init, args: ["b/htoprc"] })).toEqual(followed);
    });

    it("from a setup() that comes when the server is running", () => {
      const lua = `user.open("b/htoprc")\n${setUp("Settings")}
        user.wait("one new server", function() return #user.clients() == 1 and user.clients()[1].id > 1 end)
        ${FOLLOWS_SETTINGS}`;
      expect(opened(lua, { args: [] })).toEqual(followed);
    });

    it("with another cmd, in time for a buffer that was open", () => {
      const lua = `vim.cmd("source ${unbuiltClone()}/plugin/htoprc.lua")
        require("htoprc").setup({ cmd = { "${root}/dist/htoprc-lsp.js", "--stdio" } })
        user.wait("findings", function() return #vim.diagnostic.get(0) > 0 end)
        return #said`;
      expect(opened(lua, { init: RECORD_MESSAGES })).toBe(0);
    });
  });

  it("adds its capabilities to those of a completion plugin", () => {
    const theirs =
      "{ capabilities = { textDocument = { completion = { completionItem = { snippetSupport = %s } } } } }";
    const usual = minor >= 11;
    const configure = minor >= 11 ? `vim.lsp.config("*", ${theirs})` : `vim.g.htoprc_lsp = ${theirs}`;
    const { result, saved } = drive(
      { htoprc: "\r\n" },
      `${configure.replace("%s", !usual)}
      user.open("htoprc")
      local items = user.request("textDocument/completion", { position = { line = 0, character = 0 } }).items
      vim.cmd("HtoprcFixAll")
      vim.cmd("silent write")
      local screen = vim.tbl_filter(function(item) return item.label == "screen:" end, items)[1]
      return screen.insertTextFormat == 2`,
    );
    expect([result, saved()]).toEqual([!usual, "\n"]);
  });
});
