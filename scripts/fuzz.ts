// A longer fuzz than the one in `npm test`. The variables are set here, because each shell has its own way.
import { spawnSync } from "node:child_process";
import { dirname, join } from "node:path";

const vitest = join(dirname(require.resolve("vitest/package.json")), "vitest.mjs");
const env = { FUZZ_RUNS: "20000", FUZZ_SEED: "random", ...process.env };
const args = [vitest, "run", "--project", "unit", "test/fuzz", ...process.argv.slice(2)];
const { status } = spawnSync(process.execPath, args, { env, stdio: "inherit" });
process.exitCode = status ?? 1;
