import type { StopRequest } from "@difx/guiserver-protocol";
import type { Context } from "./context.js";

/** Stops a job, whoever started it. The request's program and wrapper are not needed to find it. */
export async function stop({ input }: StopRequest, { host, launches, notify }: Context): Promise<void> {
  const wasStarting = await launches.cancel(input);
  const run = await host.attach(input);
  if (!run)
    return notify("warning", `${input} ${wasStarting ? "was stopped before its launch" : "is not running"}`);
  notify("warning", `Stopping ${input}`);
  const { state } = await run.stop();
  notify(
    "warning",
    state === "stopped" ? `${input} has been stopped` : `${input} had ended already: ${state}`,
  );
}
