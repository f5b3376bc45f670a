// Tells what a fix costs from the files that htop saves alone, with none of the judge's code.
import { EVERYTHING } from "../../server/htop/catalog/catalog";
import { FACTS, OLDEST_TARGET } from "../../server/htop/catalog/releases";
import { applyEdits } from "../../server/text/edits";
import { sourceOf } from "../../server/text/source";
import { resolved } from "./resolve";
import { findingsIn } from "./rules";

/** All that htop writes by itself. Such a line is nobody's choice. */
const DEFAULTS = FACTS.releases
  .slice(OLDEST_TARGET)
  .flatMap((release) => [4, 8, 16].map((cpus) => `\n${resolved("", release, "linux", cpus)}`))
  .join("");

/** Each thing that a saved file has: its name, what tells it from others, and the line that a person types for it. */
function thingsIn(saved) {
  const lines = saved.split("\n");
  const hasScreens = lines.some((line) => line.startsWith("screen:"));
  let screen = "";
  return lines.flatMap((line, index) => {
    const [key, value = ""] = line.split("=");
    const words = value.split(" ").filter((word) => word !== "" && word !== "!");
    if (/_meters/.test(key)) {
      const modes = lines[index + 1].split("=")[1].split(" ");
      return words.flatMap((name, nth) =>
        !EVERYTHING.meters.has(name.replace(/\(\d+\)$/, ""))
          ? []
          : [
              { name, id: `meter ${name}`, line },
              {
                name,
                id: `meter ${name} ${modes[nth]}`,
                line: /^[1-4]$/.test(modes[nth]) ? lines[index + 1] : undefined,
              },
            ],
      );
    }
    if (key.startsWith("screen:")) screen = key;
    if (key === screen) return words.map((name) => ({ name, id: `${screen} ${name}`, line, screen }));
    if (key.startsWith(".")) return { name: key.slice(1), id: `${screen} ${line}`, line, screen };
    if (key === "fields" && !hasScreens)
      return words.map((number) => ({ number, id: `column ${number}`, line }));
    const isCopy = hasScreens && /^(fields|(tree_)?sort_|tree_view|all_branches)/.test(key);
    return isCopy || /_modes|_version/.test(key) ? [] : { name: key, id: line, line };
  });
}

/** Whether a line is typed just so, and an option right below its own screen's line and no other that looks like one. */
function isTyped(bytes, { line, screen }) {
  const section = screen
    ? bytes.split(/^(?=.{0,4}scr)/im).find((part) => part.startsWith(`${screen}=`))
    : bytes;
  return section?.split("\n").filter((typed) => typed.trimEnd() === line).length > 0;
}

/** A title that names a sort or a tree names its direction and its order too. */
function namesOf({ name, number, screen }) {
  const column = EVERYTHING.columnsByNumber.get(Number(number))?.name;
  const sorting = /sort_/.test(name) ? ["Sort ", "sorted by", "order", "first", "tree"] : [];
  const others = { header_layout: ["layout", "Lay the"], tree_view: ["as a tree", "as a list"] }[name] ?? [];
  const group = /CPUs/.test(name) && "all CPUs";
  return [
    name,
    group,
    number,
    column,
    screen && `the screen "${screen.slice(7)}")`,
    ...sorting,
    ...others,
  ].filter(Boolean);
}

/**
 * Takes every fix on offer, and lists what htop had from the person's lines, no longer has, and neither the title nor
 * the finding names. `save` gives the file that htop saves, or null for a crash.
 */
export async function unnamedLosses(bytes, options, save) {
  const saved = await save(bytes);
  if (saved === null) return [];
  const { text } = sourceOf(bytes);
  const chosen = thingsIn(saved).filter(
    (thing) => isTyped(bytes, thing) && !DEFAULTS.includes(`\n${thing.line}\n`),
  );
  const losses = [];
  for (const { code, start, end, fixes } of findingsIn(bytes, options)) {
    const ownLine = text.slice(text.lastIndexOf("\n", start) + 1, end) + text.slice(end).split("\n")[0];
    // These say that whole lines go, or give options back to the screen that they were meant for.
    const isWholesale = ({ title }) =>
      /^(Keep only|Show only|Keep the \w+ side|Remove (all|\d|these))|instead of line/.test(title);
    for (const fix of code === "missing-screen" ? [] : fixes.filter((offer) => !isWholesale(offer))) {
      const fixed = applyEdits(text, fix.edits);
      const after = await save(fixed);
      const kept = after === null ? [] : thingsIn(after).map(({ id }) => id);
      const said = `${fix.title} ${/^\S*(meters|modes|fields|screen)/i.test(ownLine) ? text.slice(start, end) : ownLine}`;
      const isNamed = (thing) =>
        (fix.title === "Remove this line" && thing.line === ownLine) ||
        namesOf(thing).some((name) => said.includes(name)) ||
        /crash|would stop|\d+ more/.test(fix.title);
      const isRenamed = ({ screen }) =>
        screen && ownLine.startsWith(screen) && !after?.includes(`\n${screen}=`);
      const gone = chosen.filter((thing) => !kept.includes(thing.id) && !isNamed(thing) && !isRenamed(thing));
      const comments = (bytes.match(/# mine/g) ?? []).length > (fixed.match(/# mine/g) ?? []).length;
      if (comments && !fix.title.startsWith("Remove")) gone.push({ id: "a comment" });
      if (gone.length > 0) losses.push(`${code}, "${fix.title}": ${gone.map(({ id }) => id).join(", ")}`);
    }
  }
  return losses;
}
