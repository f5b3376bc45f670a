import { expect, it } from "vitest";
import { RULES } from "../../../server/rules/all";
import { codesIn, faultsIn, findingsIn } from "../../support/rules";

it.each(RULES)(
  "$code has an example that draws it, and no other fault",
  ({ code, severity, example, exampleOptions }) => {
    expect(codesIn(example, exampleOptions)).toContain(code);
    expect(faultsIn(example, exampleOptions).filter((fault) => fault.code !== code)).toEqual([]);
    expect(findingsIn(example, exampleOptions).find((finding) => finding.code === code).severity).toSatisfy(
      (found) => found === severity || code === "list-separator",
    );
  },
);
