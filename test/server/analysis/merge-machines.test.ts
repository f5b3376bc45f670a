import { expect, it } from "vitest";
import { analyze } from "../../../server/analysis/analyze";
import { mergeMachines } from "../../../server/analysis/merge-machines";
import { Survey } from "../../../server/analysis/survey";
import { sourceOf } from "../../../server/text/source";

const targetMachines = [
  { name: "old", htopVersion: "3.2.2" },
  { name: "new", htopVersion: "3.4.1" },
];
const foundOnEach = () => new Survey(sourceOf("delay = 5\n"), { targetMachines }).byMachine;
const fixingMachine = (machines) =>
  mergeMachines(machines).findings.map(({ context }) => context.target.machine.name);

it("keeps the sure fix of a finding, whichever machine has it, since --fix will make it", () => {
  const machines = foundOnEach();
  machines[1].findings[0].sureFix = undefined;
  expect([fixingMachine(machines), fixingMachine(machines.toReversed())]).toEqual([["old"], ["old"]]);
});

it("otherwise keeps the newest machine's fixes, in any order", () => {
  const machines = foundOnEach();
  expect([fixingMachine(machines), fixingMachine(machines.toReversed())]).toEqual([["new"], ["new"]]);
});

it("counts the findings past the limit once, and not for each machine", () => {
  const { findings, omitted } = analyze(sourceOf("zzzz\n".repeat(1003)), { targetMachines });
  expect([findings.length, omitted]).toEqual([1000, 3]);
});
