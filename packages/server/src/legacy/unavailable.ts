import type { StartRequest } from "@difx/host/core";
import type { Context, Handler } from "./context.js";

// The server has nothing behind the real-time monitor. A request for it is told so, so that no client waits.

const NO_MONITOR = "this server has no real-time monitor";

/** The monitor's conversation has no ending from the server. */
export const monitor: Handler<"monitor"> = (conversation) =>
  conversation.send({ kind: "error", text: NO_MONITOR });

/** Where a job that is started with `RUN_MONITOR` is to send its stream. */
export function monitorAddress({ notify }: Context): StartRequest["monitor"] {
  notify("warning", `The job runs unmonitored: ${NO_MONITOR}`);
  return undefined;
}
