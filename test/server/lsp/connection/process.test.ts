import { fork, spawn } from "node:child_process";
import { once } from "node:events";
import { createServer, Socket } from "node:net";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { describe, expect, it, onTestFinished } from "vitest";
import { BIN, runProcess } from "../../../support/cli";
import { scratchFolder } from "../../../support/files";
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
    const client = spawn(process.execPath, ["-e", "setTimeout(() => {}, 100_000)"]);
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

describe("after a broken frame, the server", () => {
  async function start() {
    const editor = await Editor.start({ server: spawnServer(["--stdio"], "pipe") });
    return { editor, logged: text(editor.server.stderr) };
  }

  it.each([
    ["Content-Length: many\r\n\r\n{}", "Content-Length value must be a number. Got many"],
    ["Content-Size: 2\r\n\r\n{}", "must provide a Content-Length"],
    ['Content-Length: 5\r\n\r\n{"jsonrpc":"2.0","method":"x"}', "must provide a Content-Length"],
    ['Content-Length: 40\r\n\r\n{"jsonrpc":"2.0","method":"x"}', "must provide a Content-Length"],
  ])("exits with the cause of %j", async (frame, cause) => {
    const { editor, logged } = await start();
    editor.server.stdin.write(frame);
    editor.openText("delay = 5\n");
    expect(await editor.exited).toBe(2);
    expect(await logged).toMatch(new RegExp(`can't read the editor's messages any more: .*${cause}`));
  });

  it("goes on if only its JSON is broken, and says so", async () => {
    const { editor, logged } = await start();
    editor.server.stdin.write("Content-Length: 3\r\n\r\n{,}");
    expect(await editor.openText("delay = 5\n").findings()).toEqual(["1:stray-space"]);
    editor.server.stdin.end();
    expect(await logged).toContain("skipped a message that is not JSON");
  });
});

it("starts where a flag's value is the name of a command", async () => {
  const server = spawnServer(["--stdio", "--machine", "preview"]);
  const editor = await Editor.start({ server, initializationOptions: { machines: [{ name: "preview" }] } });
  expect(await editor.openText("delay = 5\n").findings()).toEqual(["1:stray-space"]);
});

describe("the server connects", () => {
  const anyPort = () => ({ host: "127.0.0.1", port: 0 });
  const PIPES = process.platform === "win32" ? "\\\\?\\pipe" : "";
  const newPipe = () => ({ path: join(PIPES, scratchFolder(), "pipe") });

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
