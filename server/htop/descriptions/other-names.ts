/** What people know a column or a meter as, mostly from ps and top, where no spelling leads to htop's name. */
export const OTHER_NAMES = new Map([
  ["%CPU", "PERCENT_CPU"],
  ["PCPU", "PERCENT_CPU"],
  ["%MEM", "PERCENT_MEM"],
  ["PMEM", "PERCENT_MEM"],
  ["CMD", "Command"],
  ["ARGS", "Command"],
  ["RSS", "M_RESIDENT"],
  ["VSZ", "M_VIRT"],
  ["ETIME", "ELAPSED"],
  ["PR", "PRIORITY"],
  ["THREADS", "NLWP"],
  ["RAM", "Memory"],
]);
