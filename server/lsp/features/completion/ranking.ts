// The order of keys, columns and meters in a completion list.
import { onDefinitePlatform } from "../../../htop/machine/target";
import { targetsOf, type Context } from "../../../model/context";

/** What people write most, the commonest first. For columns, that is besides those of htop's own screens. */
const USUAL = {
  keys: `delay color_scheme hide_userland_threads hide_kernel_threads show_program_path highlight_base_name
    show_cpu_frequency show_cpu_temperature header_layout screen_tabs column_meters_
    .sort_key .sort_direction .tree_view`,
  columns: `PPID NLWP M_SWAP STARTTIME ELAPSED PROCESSOR OOM M_PSS EXE COMM CWD TTY PERCENT_NORM_CPU CGROUP`,
  meters: `Memory LoadAverage Uptime Tasks Swap AllCPUs CPU Blank Hostname NetworkIO DiskIO Clock Battery
    LeftCPUs2 RightCPUs2 LeftCPUs RightCPUs Systemd System DateTime AllCPUs2`,
};

/** The target's names: the usual ones first, and last those that a machine lacks. Without a platform, Linux stands in. */
export function usualFirst(context: Context, table: keyof typeof USUAL, first: string[] = []): string[] {
  const known = context.target.catalog[table];
  const names = [...new Set([...first, ...USUAL[table].split(/\s+/), ...known.keys()])];
  const catalogs = targetsOf(context).map((target) => onDefinitePlatform(target).catalog);
  const misses = (name: string): number => catalogs.filter((catalog) => !catalog[table].has(name)).length;
  return names.filter((name) => known.has(name)).sort((a, b) => misses(a) - misses(b));
}
