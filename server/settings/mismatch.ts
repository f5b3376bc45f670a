import { firstReleaseOn, releaseName } from "../htop/catalog/releases";
import type { Machine } from "../htop/machine/machine";
import { parseVersion } from "../htop/machine/target";
import { utf8Bytes } from "../text/bytes";
import { abbreviate } from "../text/display";

export type VersionAndPlatform = Pick<Machine, "htopVersion" | "platform">;

/** Why there is no such htop, if there is none. `nameOf` says where each of the two was set. */
export function describeMismatch(
  { htopVersion = "", platform = "any" }: VersionAndPlatform,
  nameOf: (key: keyof VersionAndPlatform) => string,
): string | undefined {
  const release = parseVersion(htopVersion)?.release;
  const first = firstReleaseOn(platform);
  if (release === undefined || release >= first) return undefined;
  const need = `${nameOf("platform")} ${platform} needs htop ${releaseName(first)} or later`;
  return `${need}, but ${nameOf("htopVersion")} is ${abbreviate(utf8Bytes(htopVersion))}`;
}
