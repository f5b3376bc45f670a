// Finds outside programs on PATH.
import { spawnSync } from "node:child_process";

const lookUp = (name) => spawnSync("sh", ["-c", `command -v ${name}`], { encoding: "utf8" });

export const isMissing = (name) => lookUp(name).status !== 0;

export function onPath(name) {
  const { status, stdout } = lookUp(name);
  if (status !== 0) throw new Error(`not on PATH: ${name}`);
  return stdout.trim();
}
