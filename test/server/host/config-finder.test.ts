import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { CONFIG_NAME, ConfigFinder } from "../../../server/host/config-file";
import { scratchFolder } from "../../support/files";

it("looks at the disk only after a refresh, and parses only what has changed", () => {
  const top = scratchFolder({ [CONFIG_NAME]: '{"terminalWidth":1}', "a/htoprc": "" });
  const finder = new ConfigFinder();
  const find = () => finder.find(join(top, "a"));
  const first = find();
  finder.refresh();
  expect(find()).toBe(first);
  expect(finder.load(join(top, CONFIG_NAME))).toBe(first);

  writeFileSync(join(top, CONFIG_NAME), '{"terminalWidth":20}');
  expect(find()).toBe(first);
  finder.refresh();
  expect(find().settings).toEqual({ terminalWidth: 20 });

  writeFileSync(join(top, "a", CONFIG_NAME), '{"terminalWidth":300}');
  finder.refresh();
  expect(find().settings).toEqual({ terminalWidth: 300 });

  rmSync(join(top, "a", CONFIG_NAME));
  finder.refresh();
  expect(find().settings).toEqual({ terminalWidth: 20 });
});
