// Finds the file that `set` changes, and the htop that reads it.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type { Arguments } from "../../host/arguments";
import { readFile, systemPath } from "../../host/read-file";
import { replaceFile } from "../../host/replace-file";
import { aboutPath, UserError } from "../../host/user-error";
import { findUserFile, namedVersion, ownFileOf } from "../../host/user-file";
import { placeAt } from "../../host/user-file/place";
import { describeRunningHtop } from "../../host/user-file/running";
import { LOCAL } from "../../settings/machine-setting";
import { NO_BYTES, toBuffer, type ByteString } from "../../text/bytes";
import { count, escapeText } from "../../text/display";
import { narrowSource } from "../../text/source";
import { Inputs, type OpenFile } from "../inputs";
import type { Io } from "../io";

export interface FileToSet extends OpenFile {
  isStdin?: boolean;
  isMissing: boolean;
  /** What htop reads in its place while it is empty or missing. */
  systemFile: ByteString;
}

async function open(path: string, inputs: Inputs, io: Io): Promise<FileToSet> {
  const input = inputs.named(path);
  const { stats, isLink } = placeAt(path);
  const isMissing = !input.isStdin && !stats && !isLink;
  const file = isMissing
    ? { path, source: narrowSource(NO_BYTES), settings: inputs.settingsFor(input) }
    : await inputs.open(input, io);
  return { ...file, isStdin: input.isStdin, isMissing, systemFile: NO_BYTES };
}

/** The user's own file is for this machine, and so is a new one that nothing names a release for. */
export async function openFileToSet(args: Arguments, io: Io): Promise<FileToSet> {
  const onThisMachine = new Inputs(args.machineNames.length > 0 ? args : { ...args, machineNames: [LOCAL] });
  const named = args.flags.get("file") ?? (args.flags.has("stdin-filename") ? "-" : undefined);
  if (named !== undefined) {
    const file = await open(named, new Inputs(args), io);
    const isForHere =
      file.source.original === "" && !namedVersion(file.settings) && !file.settings.targetMachines;
    return isForHere ? { ...file, settings: onThisMachine.settingsFor(onThisMachine.named(named)) } : file;
  }
  const found = findUserFile(onThisMachine.ownSettings());
  const own = ownFileOf(found);
  const { path } = own ?? found.usual;
  if (path === "")
    throw new UserError("htop has no file of its own here: name one with --file, or see htoprc-lsp doctor");
  const file = await open(path, onThisMachine, io);
  return own || !found.reads ? file : { ...file, systemFile: readFile(found.reads.path) };
}

export function save({ path, source, isMissing }: FileToSet, bytes: ByteString, io: Io): void {
  const name = escapeText(path);
  try {
    if (isMissing) {
      // With the modes that htop gives them.
      mkdirSync(systemPath(dirname(path)), { recursive: true, mode: 0o700 });
      writeFileSync(systemPath(path), toBuffer(bytes), { flag: "wx", mode: 0o600 });
      io.tell(`created ${name}`);
    } else {
      const links = replaceFile(path, source.original, bytes, "changed");
      if (links > 0) io.tell(`${name}: the change is also in its ${count(links, "other hard link")}`);
    }
  } catch (error) {
    throw aboutPath(path, error);
  }
  const running = describeRunningHtop(path);
  if (running) io.tell(running);
}
