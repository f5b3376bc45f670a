import { fork, spawn } from "node:child_process";
import { once } from "node:events";
import { createServer, Socket } from "node:net";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { BIN, runProcess } from "../../support/cli";
import { scratchFolder } from "../../support/files";
import { Editor, spawnServer } from "../../support/lsp";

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
