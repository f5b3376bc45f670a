import { describeRunningHtop } from "../../host/user-file/running";
import type { Peer } from "../connection/peer";

/** Gives what to call after each save. It tells the user, once, of an htop that is running with the saved file. */
export function runningHtopNotice(peer: Peer): (path: string | undefined) => void {
  let hasTold = false;
  return (path) => {
    const message = hasTold || path === undefined ? undefined : describeRunningHtop(path);
    if (message === undefined) return;
    hasTold = true;
    peer.inform(message);
  };
}
