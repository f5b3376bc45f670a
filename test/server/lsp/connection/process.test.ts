import { fork, spawn } from "node:child_process";
import { once } from "node:events";
import { createServer, Socket } from "node:net";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { LEGACY_NAMES } from "../../../support/broken-files";
import { BIN, runProcess } from "../../../support/cli";
import { scratchFile, scratchFolder } from "../../../support/files";
import { Editor, spawnServer } from "../../../support/lsp";

describe("the server exits", () => {
  const start = (params = {}) => Editor.start({ server: spawnServer(["--stdio"]), ...params });

  it("when told to", async () => {
    const editor = await start();
    await editor.request("shutdown");
    editor.notify("exit");
    expect(await editor.exited).toBe(0);
  });

  it("when its input ends", async () => {
    const editor = await start();
    editor.server.stdin.end();
    expect(await editor.exited).toBe(1);
  });

  it("when the client's process is gone", async () => {
    const client = spawn("sleep", ["100"]);
    const editor = await start({ processId: client.pid });
    client.kill();
    expect(await editor.exited).toBe(1);
  });

  it("when its IPC channel closes", async () => {
    const server = fork(BIN, ["--node-ipc", `--clientProcessId=${process.pid}`], { execArgv: [] });
    server.send({
      jsonrpc: "2.0",
      id: 1,
      method: "initialize",
      params: { processId: null, capabilities: {} },
    });
    const [{ result }] = await once(server, "message");
    expect(result.serverInfo.name).toBe("htoprc-lsp");
    server.disconnect();
    expect((await once(server, "exit"))[0]).toBe(1);
  });
});

it("loads the detector of encodings only after the first diagnostics", async () => {
  const hook = scratchFile(
    `const Module = require("node:module");
    const { require: load } = Module.prototype;
    const body = '{"jsonrpc":"2.0","method":"detector"}';
    Module.prototype.require = function (name) {
      if (name.includes("jschardet")) process.stdout.write("Content-Length: " + body.length + "\\r\\n\\r\\n" + body);
      return load.call(this, name);
    };`,
    "hook.cjs",
  );
  const server = spawn(process.execPath, ["--require", hook, BIN, "--stdio"]);
  onTestFinished(() => void server.kill());
  const editor = (await Editor.start({ server })).open(LEGACY_NAMES.cyrillic);
  await editor.change(`#\n${editor.text}`).askAll({ line: 1, character: 8 });
  const methods = editor.received.flatMap(({ method }) => method?.match(/detector|Diagnostics/) ?? []);
  expect([...new Set(methods)]).toEqual(["Diagnostics", "detector"]);
});

describe("the server connects", () => {
  const anyPort = () => ({ host: "127.0.0.1", port: 0 });
  const newPipe = () => ({ path: join(scratchFolder(), "pipe") });

  it.each([
    ["--socket=N", anyPort, ({ port }) => [`--socket=${port}`]],
    ["--socket --port=N", anyPort, ({ port }) => ["--socket", `--port=${port}`]],
    ["--pipe NAME", newPipe, (path) => ["--pipe", path]],
  ])("with %s, and leaves when the editor does", async (_, place, flagsFor) => {
    const listener = createServer().listen(place());
    onTestFinished(() => void listener.close());
    await once(listener, "listening");
    const exited = once(spawnServer(flagsFor(listener.address())), "exit");
    const [socket] = await Promise.race([once(listener, "connection"), exited]);
    expect(socket, "a connection, not an exit status").toBeInstanceOf(Socket);
    const editor = await Editor.start({ server: { stdin: socket, stdout: socket } });
    expect(await editor.openText("delay = 5\n").findings()).toEqual(["1:stray-space"]);
    await editor.request("shutdown");
    socket.end();
    expect((await exited)[0]).toBe(0);
  });

  it.each([
    [["--socket=localhost:1"], "the port must be a number from 1 to 65535"],
    [["--pipe", "missing"], "can't connect to missing (ENOENT)"],
    [["--stdio", "--pipe=missing"], "--stdio and --pipe can't be used together"],
  ])("or says why not, for %j", (flags, message) => {
    const result = runProcess(flags, { cwd: scratchFolder() });
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});
