import { expect, it } from "vitest";
import { codesIn, fixed } from "../../support/rules";

it.each([
  "{{ if .laptop }}\ndelay=50\n{{ else }}\ndelay=10\n{{ end }}\n",
  "{% if laptop %}\ndelay=50\n{% elif vm %}\ndelay=20\n{% endif %}\n",
  "<% if @laptop -%>\ndelay=50\n<% else -%>\ndelay=10\n<% end -%>\n",
  "delay={{ delay | default(15) }}\ncolor_scheme=<%= @scheme %>\n",
  "column_meters_0={{ meters | join(' ') }}\ncolumn_meter_modes_0=1 1\n",
  "screen:{{ name }}=PID {{ more }} Command\n",
  "{{ include 'screens' }}\n.tree_view=1\n",
])("skips what %j makes unknowable", (template) => {
  expect(codesIn(template)).toEqual([]);
});

it("checks the rest, also within one branch", () => {
  expect(codesIn("{{ if .a }}\ndelay=1\ndelay=2\n{{ end }}\nscreen:A={{ .b }} pid\n")).toEqual([
    "overridden-key",
    "unknown-column",
  ]);
});

it("never edits inside a tag", () => {
  expect(fixed('delay = {{  a  }}\nscreen:\xE9{{ "\xE9" }}=PID\n')).toBe(
    'delay={{  a  }}\nscreen:\xEF\xBF\xBD{{ "\xE9" }}=PID\n',
  );
});
