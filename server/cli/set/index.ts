import { describeDifference } from "../../htop/descriptions/differences";
import { rangeOf } from "../../htop/descriptions/ranges";
import { NAMED } from "../../htop/descriptions/topics";
import { EVERYTHING } from "../../htop/catalog/catalog";
import type { Target } from "../../htop/machine/target";
import { differences } from "../../htop/resolver/differences";
import { resolve } from "../../htop/resolver/resolve";
import { KNOWN_KEYS } from "../../htop/syntax/keys";
import { UserError } from "../../host/user-error";
import { contextsFor } from "../../model/context";
import { otherKindOf } from "../../rules/file/not-an-htoprc";
import { toBuffer, utf8Bytes } from "../../text/bytes";
import { escapeText } from "../../text/display";
import { unifiedDiff } from "../check/diff";
import { EXIT, type Candidate, type Command } from "../command";
import { writePatch } from "../formats/patch";
import { STDIN_FLAGS } from "../inputs";
import { Draft } from "./draft";
import { openFileToSet, save, type FileToSet } from "./file";
import { keyNamed } from "./key-goals";
import { requestsIn } from "./requests";
import { plainName } from "./values";

/** The newest first: its edits keep the old copies of keys in step. */
function targetsFor({ path, source, settings }: FileToSet): Target[] {
  const contexts = contextsFor(source, settings);
  const name = escapeText(path);
  if (source.wide)
    throw new UserError(`${name} is in ${source.wide.name}, which htop can't read [wide-encoding]`);
  if (otherKindOf(contexts[0]))
    throw new UserError(`${name} is no htoprc, so nothing is written [not-an-htoprc]`);
  return contexts.map(({ target }) => target).sort((a, b) => b.release - a.release);
}

/** Keys, and after a key's `=` its values. */
function suggest(typed: string): Candidate[] {
  const [name, value] = utf8Bytes(typed).split("=");
  const key = name && value !== undefined && keyNamed(name);
  if (!key) {
    const keys = [...KNOWN_KEYS].filter(
      ([, { valueKind, role }]) => valueKind !== "text" && role !== "format",
    );
    return [...new Set(keys.map(([known]) => known.replace(/^\./, "")))].map((known) => [`${known}=`]);
  }
  const table = key.valueKind === "layout" ? "layouts" : key.valueKind === "column" && "columns";
  if (table)
    return NAMED.filter(({ kind }) => kind === table).map((topic) => [
      `${name}=${topic.name}`,
      topic.description,
    ]);
  const choices = key.valueKind === "number" ? rangeOf(key, EVERYTHING).choices : undefined;
  return Array.from(choices?.values() ?? [], (choice) => [`${name}=${plainName(choice)}`]);
}

const METER_FLAG = { value: "METER", suggest: () => [...EVERYTHING.meters.keys()] };

export const set: Command = {
  operands: "KEY=VALUE...",
  summary: "change the file that htop reads",
  details: "It takes htop's keys, and a value's number or name. It prints what htop will do differently.",
  examples: [
    'delay=20 color_scheme="Black Night" tree_view=1',
    "--screen I/O sort_key=IO_WRITE_RATE",
    "--add-meter DiskIO --remove-meter Swap",
  ],
  flags: {
    file: { value: "FILE", help: "change this file; with -, be a filter" },
    screen: { value: "NAME", help: "the screen that keys such as sort_key are for (default: the first)" },
    "add-meter": { ...METER_FLAG, help: "add it at the header's end; may be repeated" },
    "remove-meter": { ...METER_FLAG, help: "remove it from the header; may be repeated" },
    diff: { help: "show the change, and write nothing" },
    ...STDIN_FLAGS,
  },
  statuses: "0 all is as asked, 2 nothing was written",
  suggest,
  async run(args, io) {
    const requests = requestsIn(args);
    const file = await openFileToSet(args, io);
    const { path, source, systemFile } = file;
    const targets = targetsFor(file);
    const isEmpty = source.original === "";
    const before = targets.map((target) =>
      isEmpty ? resolve(systemFile, { ...target, isSystemWide: true }) : resolve(source.original, target),
    );
    const draft = new Draft(file, targets);
    if (isEmpty) draft.begin(systemFile, before);
    const unchanged = draft.bytes;
    for (const request of requests) draft.carryOut(request);
    const isChanged = draft.bytes !== unchanged;

    const onlyShows = args.flags.has("diff");
    const isFilter = file.isStdin && !onlyShows;
    if (isFilter) io.stdout.write(toBuffer(isChanged ? draft.bytes : source.original));
    if (!isChanged) return EXIT.clean;
    if (!isFilter && !onlyShows) save(file, draft.bytes, io);
    const lines = targets.flatMap((target, index) => {
      const after = resolve(draft.bytes, target);
      return differences(before[index] ?? after, after).map(
        (difference) => `${describeDifference(difference, target)}\n`,
      );
    });
    (isFilter ? io.stderr : io.stdout).write([...new Set(lines)].join(""));
    for (const fault of draft.newFaults()) io.tell(fault);
    if (onlyShows) writePatch(unifiedDiff(path, source, draft.edits), io.stdout);
    return EXIT.clean;
  },
};
