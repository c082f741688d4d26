// The process that owns one run. It is started detached, before its run is known, and is told over a pipe.
import type { Assignment } from "../supervisor/assignment.js";
import { Supervisor } from "../supervisor/supervisor.js";

let supervisor: Supervisor | undefined;
let stopRequested = false;

function requestStop(): void {
  stopRequested = true;
  supervisor?.stop("request");
}

process.on("SIGTERM", requestStop).on("SIGINT", requestStop);
process.on("SIGHUP", () => undefined);

process.once("message", async (assignment: Assignment) => {
  process.title = `difx-supervisor ${assignment.job.name}`;
  supervisor = new Supervisor(assignment);
  if (stopRequested) supervisor.stop("request");
  await supervisor.run();
  process.exit();
});
process.send?.("ready", () => undefined);
