import { resolve } from "../../server/htop/resolver/resolve";
import { savedFile } from "../../server/htop/resolver/save";
import { chooseTarget } from "../../server/htop/machine/target";
import { withoutComments } from "./htop";

/** What `resolve` says that a release saves, or null for a crash. */
export function resolved(bytes, htopVersion, platform = "linux") {
  const settings = resolve(bytes, chooseTarget([], { htopVersion, platform }));
  return "crash" in settings ? null : withoutComments(savedFile(settings));
}
