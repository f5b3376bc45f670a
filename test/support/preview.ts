import { plainLines } from "../../server/htop/drawing/picture";
import { previewOf } from "../../server/preview/preview";
import { analyze } from "../../server/analysis/analyze";
import { NODE_SERVICES } from "../../server/host/services";
import { sourceOf } from "../../server/text/source";

/** `machine` holds what differs from an unknown one, such as `{ htopVersion: "3.2.2", cpus: 64 }`. */
export const pictureOf = (bytes, machine = {}, columns = 80, tabs = "released") =>
  previewOf(analyze(sourceOf(bytes), { ...NODE_SERVICES, targetMachines: [machine] }), columns, tabs);

export const linesOf = (...args) => plainLines(pictureOf(...args));

export const withTabs = (names) =>
  `config_reader_min_version=3\nscreen_tabs=1\n${names.map((name) => `screen:${name}=PID Command\n`).join("")}`;

/** The lines for some columns, each as `Clock:4 Memory:1`, or `!` for an empty one. Every release reads them. */
export function headerOf(layout, ...columns) {
  const lines = columns.flatMap((column, index) => {
    if (column === "!") return [];
    const meters = column.split(" ").map((meter) => meter.split(":"));
    const names = meters.map(([name]) => name).join(" ");
    const modes = meters.map(([, mode = 0]) => mode).join(" ");
    const side = columns.length === 2 && ["left", "right"][index];
    return side
      ? [`${side}_meters=${names}`, `${side}_meter_modes=${modes}`]
      : [`column_meters_${index}=${names}`, `column_meter_modes_${index}=${modes}`];
  });
  return `header_layout=${layout}\n${lines.map((line) => `${line}\n`).join("")}`;
}
