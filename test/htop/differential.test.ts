import { cpus } from "node:os";
import { expect, it } from "vitest";
import { htopVersion, savedByHtop } from "../support/htop";
import { describeWithTools } from "../support/reference";
import { resolved } from "../support/resolve";
import { LEGACY, MODERN, mutate, seededRandom } from "../support/samples";

const RUNS = Number(process.env.DIFFERENTIAL_RUNS ?? 400);
const AT_ONCE = 8;

describeWithTools(["htop", "script"], "resolve against the real htop", () => {
  it(`saves what htop saves for ${RUNS} spoilt files`, { timeout: 900_000 }, async () => {
    const version = htopVersion();
    const random = seededRandom(Number(process.env.DIFFERENTIAL_SEED ?? 322));
    const sameFormat = parseFloat(version) < 3.2 ? MODERN.replace("min_version=3", "min_version=2") : MODERN;
    const files = Array.from({ length: RUNS }, (_, run) => mutate(run % 3 ? sameFormat : LEGACY, random));
    for (let start = 0; start < files.length; start += AT_ONCE) {
      const batch = files.slice(start, start + AT_ONCE);
      const saved = await Promise.all(batch.map(savedByHtop));
      batch.forEach((file, index) => {
        expect.soft(resolved(file, version, "linux", cpus().length), JSON.stringify(file)).toBe(saved[index]);
      });
    }
  });
});
