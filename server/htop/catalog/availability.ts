import {
  FACTS,
  firstIn,
  firstReleaseOn,
  HEAD,
  lastIn,
  OLDEST_TARGET,
  PLATFORM_NAMES,
  platformsIn,
  releaseName,
  type Release,
} from "./releases";
import { PLATFORMS, type Availability, type Platform } from "./types";

export type NamedTable = "keys" | "columns" | "meters" | "layouts" | "colorSchemes";

export interface Lifetime {
  first: Release;
  last: Release;
  /** In its last release. */
  platforms: Platform[];
  spans: Availability[];
}

function spansOf(table: NamedTable, name: string): Availability[] {
  const rows: { name: string; in: Availability[] }[] = FACTS[table];
  return rows.filter((row) => row.name === name).flatMap((row) => row.in);
}

/** For a name that the table has. */
export const lifetimeOf = (table: NamedTable, name: string): Lifetime => lifetimeFrom(spansOf(table, name));

/** Undefined if no release has had the name there. */
export const lifetimeOn = (platform: Platform, table: NamedTable, name: string): Lifetime | undefined =>
  lifetimeAmong(spansOf(table, name), platform);

function lifetimeAmong(all: Availability[], platform: Platform): Lifetime | undefined {
  const spans = all.filter((span) => platformsIn(span).includes(platform));
  return spans.length > 0 ? lifetimeFrom(spans) : undefined;
}

function lifetimeFrom(spans: Availability[]): Lifetime {
  const last = Math.max(...spans.map(lastIn));
  const platforms = spans.filter((span) => lastIn(span) === last).flatMap(platformsIn);
  return {
    first: Math.min(...spans.map(firstIn)),
    last,
    platforms: PLATFORMS.filter((platform) => platforms.includes(platform)),
    spans,
  };
}

/** Empty if the platform has had the name whenever another had. Releases before its port or before 3.0 don't count. */
function limitOn(platform: Platform, here: Lifetime, { first, last }: Lifetime): string {
  const isLate = here.first > Math.max(first, firstReleaseOn(platform), OLDEST_TARGET);
  const limits = [
    isLate && `from ${releaseName(here.first)}`,
    here.last < last && `up to ${releaseName(here.last)}`,
  ];
  return limits.filter(Boolean).join(" ");
}

/** `Linux, pcp-htop; macOS from 3.4.0` */
export function describePlatforms(lifetime: Lifetime): string {
  const namesByLimit = new Map<string, string[]>([["", []]]);
  for (const platform of PLATFORMS) {
    const here = lifetimeAmong(lifetime.spans, platform);
    if (!here || here.last < Math.min(lifetime.last, OLDEST_TARGET)) continue;
    const limit = limitOn(platform, here, lifetime);
    namesByLimit.set(limit, [...(namesByLimit.get(limit) ?? []), PLATFORM_NAMES[platform]]);
  }
  if (namesByLimit.get("")?.length === PLATFORMS.length) return "all platforms";
  const groups = Array.from(namesByLimit, ([limit, names]) => `${names.join(", ")} ${limit}`.trim());
  return groups.filter(Boolean).join("; ");
}

export function describeReleases({ first, last }: Lifetime): string {
  if (last === HEAD) return first === 0 ? "every htop release" : `htop ${releaseName(first)} and later`;
  return first === 0
    ? `htop up to ${releaseName(last)}`
    : `htop ${releaseName(first)} to ${releaseName(last)}`;
}
