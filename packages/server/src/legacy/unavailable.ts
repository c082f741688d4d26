import type { StartRequest } from "@difx/host/core";
import type { Context, Handler } from "./context.js";

// The server has nothing behind Mark5 units or the real-time monitor. Each of these requests gets the failure that
// its conversation defines, so that no client waits. A real handler takes its place in the table in client.ts.

const NO_MARK5 = "this server does not drive Mark5 units";
const NO_MONITOR = "this server has no real-time monitor";

export const getDirectory: Handler<"getDirectory"> = (conversation) =>
  conversation.send([{ kind: "started" }, { kind: "error", text: NO_MARK5 }, { kind: "failed" }]);

export const mk5Control: Handler<"mk5Control"> = (conversation) =>
  conversation.send([{ kind: "started" }, { kind: "error", text: NO_MARK5 }, { kind: "terminated" }]);

export const mark5Copy: Handler<"mark5Copy"> = (conversation) =>
  conversation.send([{ kind: "started" }, { kind: "error", text: NO_MARK5 }, { kind: "failed" }]);

/** The monitor's conversation has no ending from the server. */
export const monitor: Handler<"monitor"> = (conversation) =>
  conversation.send({ kind: "error", text: NO_MONITOR });

/** Where a job that is started with `RUN_MONITOR` is to send its stream. */
export function monitorAddress({ notify }: Context): StartRequest["monitor"] {
  notify("warning", `The job runs unmonitored: ${NO_MONITOR}`);
  return undefined;
}
