import { releaseName } from "../htop/catalog/releases";
import { describeDifference, describeSide } from "../htop/descriptions/differences";
import { chooseTarget, LATEST, type Target } from "../htop/machine/target";
import { differences, type Difference } from "../htop/resolver/differences";
import { resolve } from "../htop/resolver/resolve";
import { parse } from "../htop/syntax/parse";
import type { Arguments } from "../host/arguments";
import { UserError } from "../host/user-error";
import { NO_BYTES, utf8Text } from "../text/bytes";
import { EXIT, FORMAT_FLAG, type Command } from "./command";
import { safeJson } from "./formats/reporter";
import { countFaults, Inputs, STDIN_FLAGS, tellOfFaults, type OpenFile } from "./inputs";

/** Those that the settings name, and the one that wrote the file. */
function targetsNamedFor({ source, settings }: OpenFile, isChosen: boolean): Target[] {
  const { entries } = parse(source);
  const machines = settings.targetMachines ?? (settings.htopVersion ? [undefined] : []);
  const targets = machines.map((machine) => chooseTarget(entries, settings, machine));
  const hasWriter = !isChosen && entries.some(({ keyInfo }) => keyInfo?.role === "version");
  return hasWriter ? [chooseTarget(entries, { platform: settings.platform }), ...targets] : targets;
}

/** Unless a flag chooses, it is new enough for both files: an older one would hide what it can't read. */
function targetFor(files: OpenFile[], { flags }: Arguments): Target {
  const isChosen = flags.has("htop-version") || flags.has("machine");
  const latest = chooseTarget([], { htopVersion: LATEST, platform: files.at(-1)?.settings.platform });
  const targets = files.flatMap((file) => targetsNamedFor(file, isChosen));
  const newest = targets.sort((a, b) => a.release - b.release).at(-1) ?? latest;
  if (isChosen || newest.release === latest.release) return newest;
  const faultsOn = ({ release }: Target, { source }: OpenFile): number =>
    countFaults(source, { htopVersion: releaseName(release) });
  return files.some((file) => faultsOn(newest, file) > faultsOn(latest, file)) ? latest : newest;
}

function differenceJson(difference: Difference, target: Target): object {
  const { kind, change, name, before, after } = difference;
  const screen = (after ?? before)?.screen;
  return {
    kind,
    change,
    name: utf8Text(name),
    screen: screen && utf8Text(screen.name),
    before: before && describeSide(difference, before, target),
    after: after && describeSide(difference, after, target),
    message: describeDifference(difference, target),
  };
}

export const diff: Command = {
  operands: "[OLD] NEW",
  summary: "say what htop does differently with two files",
  details:
    "With one file, it compares that with htop's defaults. Either may be - or a pipe. One release reads both: by default the newer.",
  examples: ["~/dotfiles/htop/htoprc ~/.config/htop/htoprc"],
  flags: { format: FORMAT_FLAG, ...STDIN_FLAGS },
  statuses: "0 no difference, 1 differences, 2 a file could not be read",
  async run(args, io) {
    const paths = args.positionals;
    if (paths.length < 1 || paths.length > 2)
      throw new UserError("diff takes two files, or one to compare with htop's defaults");
    if (paths[0] === "-" && paths[1] === "-") throw new UserError("only one of the two files can be -");
    const inputs = new Inputs(args);
    const files: OpenFile[] = [];
    for (const path of paths) files.push(await inputs.open({ ...inputs.named(path), mayBePipe: true }, io));

    const target = targetFor(files, args);
    // htop takes an empty file for none.
    const stateOf = (file?: OpenFile): ReturnType<typeof resolve> =>
      resolve(file?.source.original ?? NO_BYTES, { ...target, isSystemWide: file?.settings.isSystemWide });
    const [old, fresh] = [stateOf(files.at(-2)), stateOf(files.at(-1))];
    if ("crash" in old && "crash" in fresh)
      throw new UserError(`${target.label} crashes on both files, as ${fresh.crash}: see htoprc-lsp check`);

    const found = differences(old, fresh);
    if (args.flags.get("format") === "json") {
      const list = found.map((difference) => differenceJson(difference, target));
      io.stdout.write(`${safeJson({ htopVersion: releaseName(target.release), differences: list })}\n`);
    } else {
      io.stdout.write(found.map((difference) => `${describeDifference(difference, target)}\n`).join(""));
    }
    for (const file of files) tellOfFaults(file, io);
    return found.length > 0 ? EXIT.findings : EXIT.clean;
  },
};
