// An extension that lets the tests set a window up. It listens on a socket in the editor's own scratch home.
const { rmSync } = require("node:fs");
const { createServer } = require("node:http");
const { json } = require("node:stream/consumers");
const { commands, ConfigurationTarget, extensions, Uri, window, workspace } = require("vscode");

const run = commands.executeCommand;
const firstEnvironment = { ...process.env };
/** It outlasts a reload of the window. */
let state;

const ACTIONS = {
  open: (path) => run("vscode.open", Uri.file(path), { preview: false }),

  async useSettings(settings) {
    for (const key of Object.keys({ ...state.get("settings"), ...settings })) {
      await workspace.getConfiguration().update(key, settings[key], ConfigurationTarget.Global);
    }
    await state.update("settings", settings);
  },

  useEnvironment(variables) {
    for (const name of Object.keys(process.env)) Reflect.deleteProperty(process.env, name);
    Object.assign(process.env, firstEnvironment, variables);
  },

  async closeAll() {
    const isDirty = () => window.tabGroups.all.some(({ tabs }) => tabs.some((tab) => tab.isDirty));
    while (isDirty()) await run("workbench.action.revertAndCloseActiveEditor");
    await run("workbench.action.closeAllEditors");
    await run("workbench.action.closeQuickOpen");
    await run("workbench.action.closePanel");
    await run("workbench.view.explorer");
  },

  async forgetAll() {
    if (extensions.getExtension("htoprc-lsp.htoprc-lsp").isActive) await run("htoprc.restartServer");
    await run("workbench.files.action.refreshFilesExplorer");
    await run("notifications.clearAll");
  },
};

exports.activate = (context) => {
  state = context.globalState;
  const socket = `${process.env.HOME}/remote.sock`;
  rmSync(socket, { force: true });
  createServer(async (request, response) => {
    try {
      const [action, argument] = await json(request);
      await ACTIONS[action](argument);
      response.end();
    } catch (error) {
      response.end(error.stack);
    }
  }).listen(socket);
};
