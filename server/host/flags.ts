// A flag is declared once. The parser, the help, the man page and the shells' completions all read that.
import { FACTS, NEWEST, OLDEST_TARGET } from "../htop/catalog/releases";
import { PLATFORMS } from "../htop/catalog/types";
import { LATEST } from "../htop/machine/target";
import { BUILT_IN_MACHINES } from "../settings/machine-setting";
import type { Settings } from "../settings/settings";

export interface Flag {
  /** What the help calls its value. A switch has none. A shell completes a FILE or a PATH from the disk. */
  value?: string;
  /** Without it, the flag is accepted and not listed. */
  help?: string;
  /** The one command that has a use for it, if the others only accept it. */
  isOnlyFor?: string;
  /** The only values that it takes. */
  choices?: readonly string[];
  /** Values for a shell to offer, where others are possible too. */
  suggest?(): readonly string[];
  /** Its value if it is left out. */
  usual?: string;
  /** Its value if none of its choices follows it. */
  bare?: string;
  /** The setting that it overrides, which also checks its value. */
  setting?: keyof Settings;
  short?: string;
}

export type Flags = Record<string, Flag>;

/** For every command, and for the language server. */
export const COMMON_FLAGS: Flags = {
  machine: {
    value: "NAME",
    help: "where the file runs: a preset such as debian-12, local, or one in the settings; may be repeated",
    suggest: () => BUILT_IN_MACHINES,
  },
  "htop-version": {
    value: "X.Y[.Z]",
    help: "the release that reads the file, or latest",
    setting: "htopVersion",
    suggest: () => [...FACTS.releases.slice(OLDEST_TARGET, NEWEST + 1), LATEST],
  },
  platform: {
    value: "NAME",
    help: `any (default), ${PLATFORMS.join(", ")}`,
    setting: "platform",
    suggest: () => ["any", ...PLATFORMS],
  },
  charset: {
    value: "CHARSET",
    help: 'what replaces a bad character: U+FFFD for utf-8 (default), "?" for ascii',
    isOnlyFor: "check",
    setting: "charset",
    suggest: () => ["utf-8", "ascii"],
  },
  config: { value: "FILE", help: "settings to use in place of .htoprc-lsp.json" },
};
