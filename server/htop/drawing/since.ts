import { releaseNamed } from "../catalog/releases";
import type { Target } from "../machine/target";

/** Whether the target draws as the named release does, or a later one. */
export const isSince = ({ release }: Target, name: string): boolean => release >= releaseNamed(name);
