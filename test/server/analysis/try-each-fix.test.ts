import { expect, it } from "vitest";
import { expectFindings, findingsIn } from "../../support/rules";

it("says in a fix's title that it brings up a graver finding", () => {
  expectFindings(`
    column_meters_0: CPU Memory
                   ^^ warning wrong-separator: The key is followed by ":" instead of "=", so htop ignores this line
    | suggestion: Change to "=" (brings up an error: These meters need a column_meter_modes_0 line, or htop NEWEST will show its default header)
    |   1: column_meters_0=CPU Memory
  `);
});

it("doesn't blame a fix for a finding that was there", () => {
  const [{ fixes }] = findingsIn("delay: 5\ncolumn_meters_0=CPU Memory\n");
  expect(fixes.map(({ title }) => title)).toEqual(['Change to "="']);
});

it("offers no fix that only moves its finding to another machine", () => {
  const targetMachines = ["3.0.5", "3.5"].map((htopVersion) => ({ name: htopVersion, htopVersion }));
  expect(findingsIn("fields=0 46 1\nsort_direction=1\n", { targetMachines })).toMatchObject([
    { code: "upside-down-sort", fixes: [{ title: expect.stringContaining("Keep the lowest first") }] },
  ]);
});

it("removes the modes that went with a slip among the meters", () => {
  expectFindings(`
    column_meters_0=CPU Memory #a=b c
                               ^^^^^^ warning trailing-comment: This comment counts as part of the value, so htop finds no meter in "#a"
    | suggestion: Move the comment above the line
    |   1: #a=b c
    |   2: column_meters_0=CPU Memory
    |   +3 column_meter_modes_0=1 3
    column_meter_modes_0=1 3 1
    column_meters_1=Tasks  Clock
                         ^^ info list-separator: This list has a double space where one space belongs, but it does no harm here
    | suggestion: Separate with single spaces
    |   3: column_meters_1=Tasks Clock
    |   4: column_meter_modes_1=2 4
    column_meter_modes_1=2 1 4
  `);
});
