import { clip } from "../../../shared/clip";
import type { Column } from "../catalog/types";
import { abbreviate, escapeText } from "../../text/display";
import { findMeter, MODE_NAMES, type MeterColumn } from "../resolver/header";
import { resolve, resolveAssignments, type Crash, type Settings } from "../resolver/resolve";
import { Branches } from "../syntax/branches";
import { isKnown } from "../syntax/entry";
import type { ParsedFile } from "../syntax/parse";
import { unmask } from "../syntax/template";
import { onDefinitePlatform, type Target } from "../machine/target";
import { drawTabBar, type TabStyle } from "./tab-bar";

export interface PreviewOptions {
  columns: number;
  tabs: TabStyle;
}

export const MAX_PREVIEW_COLUMNS = 10_000;
const MAX_ROWS = 100;
// htop sizes these columns by what the machine is running; a sketch takes the usual.
const PID_WIDTH = 7;

function meterCells({ names, modes }: MeterColumn<unknown>, width: number, target: Target): string[] {
  return names.slice(0, MAX_ROWS).flatMap((word, index) => {
    const meter = findMeter(word, target);
    if (!meter) return [];
    if (meter.name === "Blank") return [""];
    const asked = modes[index] ?? 0;
    const mode = MODE_NAMES[meter.modes?.includes(asked) ? asked : (meter.defaultMode ?? 1)];
    const name = abbreviate(word);
    if (mode !== "bar") return [`${name} (${mode})`];
    const room = Math.max(0, width - name.length - 2);
    return [`${name}[${"|".repeat(room / 3).padEnd(room)}]`];
  });
}

function headerRows({ header, values, target }: Settings, columns: number): string[] {
  const margin = values.get("header_margin") ? 2 : 0;
  const room = Math.max(0, columns - 2 * margin - (header.columns.length - 1));
  const widths = header.layout.widths.map((percent) => Math.floor((room * percent) / 100));
  const cells = header.columns.map((column, index) => meterCells(column, widths[index] ?? 0, target));
  return Array.from({ length: Math.max(...cells.map((column) => column.length)) }, (_, row) => {
    const fitted = widths.map((width, index) => {
      const cell = clip(cells[index]?.[row] ?? "", { columns: width });
      return cell.text + " ".repeat(width - cell.columns);
    });
    return " ".repeat(margin) + fitted.join(" ");
  });
}

function titleCell({ title = "- ", width }: Partial<Column> = {}): string {
  if (width === "pid") return `${title.padStart(PID_WIDTH)} `;
  return title.endsWith(" ") ? title : `${title} `;
}

/** A template is shown with the first branch of each condition, and `?` for what its tags print. */
function resolveTemplate(file: ParsedFile, target: Target): Settings | Crash {
  const branches = new Branches(file.tags);
  const [taken] = branches.renderings(1);
  const lines = file.entries
    .filter(isKnown)
    .filter(
      (entry) => entry.spelling === "exact" && entry.value !== "" && taken?.has(branches.at(entry.start)),
    )
    .filter((entry) => !entry.isOpaque || entry.use.valueKind !== "number")
    .map(({ use, value }) => ({ use: { ...use, suffix: unmask(use.suffix) }, value: unmask(value) }));
  return resolveAssignments(lines, target);
}

function tabRows({ target, values, screens }: Settings, { columns, tabs }: PreviewOptions): string[] {
  if (!target.dialect.hasScreens) return [`${target.label} has no tabs.`];
  const names = screens.map(({ name }) => name);
  const bar = escapeText(drawTabBar(names, columns, tabs));
  return values.get("screen_tabs") ? [bar] : ["htop hides the tab bar: screen_tabs is off."];
}

/** A sketch of the top of htop's screen: the header, the tab bar, and each screen's column titles. */
export function drawPreview(file: ParsedFile, fileTarget: Target, options: PreviewOptions): string[] | Crash {
  const target = onDefinitePlatform(fileTarget);
  const settings =
    file.tags.length > 0 ? resolveTemplate(file, target) : resolve(file.source.original, target);
  if ("crash" in settings) return settings;

  const fit = (row: string): string => clip(row, { columns: options.columns }).text.trimEnd();
  const screens = settings.screens.slice(0, MAX_ROWS).flatMap(({ name, columns }) => {
    const titles = columns.numbers.map((number) => titleCell(target.catalog.columnsByNumber.get(number)));
    return ["", `${abbreviate(name)}:`, titles.join("") || "  (no columns)"];
  });
  const unshown = settings.screens.length - MAX_ROWS;
  return [
    ...headerRows(settings, options.columns).map(fit),
    "",
    ...tabRows(settings, options),
    ...screens.map(fit),
    ...(unshown > 0 ? ["", `… and ${unshown} more screens`] : []),
  ];
}

export const describeCrash = ({ crash }: Crash, target: Target): string =>
  `${target.label} crashes on this file: ${crash}`;
