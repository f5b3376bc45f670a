import { setTimeout as sleep } from "node:timers/promises";

/** Polls until `probe` gives something truthy without throwing. */
export async function eventually(probe, what = "a condition", seconds = 30) {
  const deadline = Date.now() + seconds * 1000;
  for (let failure; ; await sleep(25)) {
    try {
      const result = await probe();
      if (result) return result;
    } catch (error) {
      failure = error;
    }
    if (Date.now() > deadline) throw failure ?? new Error(`gave up waiting for ${what}`);
  }
}

/** Polls until some assertions hold. */
export const eventuallyHolds = (assertions) => eventually(async () => (await assertions(), true));
