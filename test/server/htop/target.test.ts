import Ajv from "ajv";
import { expect, it } from "vitest";
import { NEWEST_NAME, releaseName } from "../../../server/htop/catalog/releases";
import { parseVersion } from "../../../server/htop/machine/target";
import { checkSettings, SETTINGS } from "../../../server/settings/settings";

const fitsSchema = new Ajv().compile(SETTINGS.htopVersion.schema());
const acceptance = (version) => ({
  schema: fitsSchema(version),
  check: checkSettings({ htopVersion: version }).problems.length === 0,
});

it.each([
  ["3.0.0", "3.0.0", "3.0.0"],
  ["3.2", "3.2.2", "3.2.2"],
  ["v3.2.1", "3.2.1", "3.2.1"],
  ["003.02.1", "3.2.1", "3.2.1"],
  ["3.2.2-2ubuntu1", "3.2.2", "3.2.2"],
  ["3.4.0-dev-3.3.0-200-g1a2b3c", "3.3.0", "3.4.0"],
  ["3.2.3-dev", "3.2.2", "3.3.0"],
  ["3.4.0rc1", "3.3.0", "3.4.0"],
  ["latest", NEWEST_NAME, NEWEST_NAME],
])("takes %s for a release from %s to %s", (version, oldest, newest) => {
  const range = parseVersion(version);
  expect([range.oldest, range.release].map(releaseName)).toEqual([oldest, newest]);
  expect(acceptance(version)).toEqual({ schema: true, check: true });
});

it.each(["9.0", "10.1", "010.1", "999.999.999"])("takes %s for a release after the catalog's", (version) => {
  expect(parseVersion(version).isBeyondCatalog).toBe(true);
  expect(acceptance(version)).toEqual({ schema: true, check: true });
});

it.each(["", "3", "3.", "2.2.0", "02.9", "3.2.", "3.2.x", "3.2.2.1", "3.1000", "1000.1", " 3.2", "latest3"])(
  "refuses %j, in the schema and in the check",
  (version) => expect(acceptance(version)).toEqual({ schema: false, check: false }),
);
