import { describeError } from "../project/user-error";
import { check } from "./check/index";
import { EXIT, type ExitStatus } from "./command";
import { dispatch } from "./dispatch";
import { doctor } from "./doctor";
import { explain } from "./explain";
import { Io, type Streams } from "./io";
import { preview } from "./preview";
import { resolve } from "./resolve";

const COMMANDS = new Map(Object.entries({ check, resolve, preview, doctor, explain }));

export async function runCommandLine(args: string[], streams: Streams): Promise<ExitStatus> {
  const io = new Io(streams);
  try {
    const status = await dispatch(COMMANDS, args, io);
    await io.flush();
    return status;
  } catch (error) {
    io.tell(describeError(error));
    return EXIT.failure;
  }
}

export async function main(args: string[]): Promise<void> {
  process.exitCode = await runCommandLine(args, process);
}
