import { basename } from "node:path";
import { applyRebuild, findInputs, planRebuild, type RebuildPlan } from "@difx/jobs";
import { DifxError } from "@difx/text";
import { formatDuration, formatIsoTime, SECONDS_PER_DAY } from "@difx/time";
import { count, printJson, say, shortPath, tell } from "../output.js";
import { type GlobalOptions, onInterrupt, type Session, withSession } from "../session.js";

interface RebuildFlags extends GlobalOptions {
  readonly skip: readonly string[];
  readonly v2d?: string;
  readonly dryRun?: boolean;
  readonly verbose?: boolean;
}

function describeJob({
  stations,
  scans,
  startMjd,
  stopMjd,
}: Pick<RebuildPlan, "stations" | "scans" | "startMjd" | "stopMjd">): string {
  const length = formatDuration((stopMjd - startMjd) * SECONDS_PER_DAY);
  return `${stations.join(" ")}; ${count(scans.length, "scan")}, ${length} from ${formatIsoTime(startMjd)}`;
}

function printPlan(plan: RebuildPlan, verbose: boolean): void {
  say(`${plan.name}: rebuild without ${plan.skip.join(", ")}`);
  const steps = [
    `keep ${describeJob(plan)}`,
    `derive ${basename(plan.v2d.file)} from ${shortPath(plan.source)}, and run vex2difx and the delay model`,
    `add ${plan.suffix} to ${plan.setAside.map((path) => basename(path)).join(", ")}`,
    ...(plan.layout ? ["keep its machines, less the readers of the stations that go"] : []),
  ];
  for (const step of steps) say(`    ${step}`);
  for (const line of verbose ? plan.v2d.text.trimEnd().split("\n") : []) say(`    | ${line}`.trimEnd());
}

async function isRealJob(session: Session, input: string): Promise<boolean> {
  const { simulatedFilesOf } = await import("./simulated-files.js");
  return !(await simulatedFilesOf(session, input)).includes(input);
}

export function rebuild(file: string, flags: RebuildFlags): Promise<void> {
  return withSession(flags, async (session) => {
    const { host, locate } = session;
    const [input = "", ...others] = await findInputs(host, [locate(file)]);
    if (others.length > 0) {
      throw new DifxError(
        "NOT_ONE_JOB",
        `${file}: it holds ${others.length + 1} jobs; name the .input of one`,
      );
    }
    const plan = await planRebuild(host, input, flags.skip, {
      v2d: flags.v2d && locate(flags.v2d),
      now: Date.now(),
    });
    if (!flags.json) printPlan(plan, flags.verbose ?? false);
    for (const warning of plan.warnings) tell(`warning: ${warning}`);
    if ((flags.simulate || session.simulated) && (await isRealJob(session, input))) {
      tell(`warning: a simulated job takes the place of a real one, whose files get ${plan.suffix}`);
    }
    if (flags.dryRun)
      return flags.json ? printJson({ dryRun: true, plan, jobs: [] }) : say("nothing was changed");

    const stopping = new AbortController();
    const job = await onInterrupt(
      () => stopping.abort(new DifxError("INTERRUPTED", `interrupted; ${plan.name} is as it was`)),
      () =>
        applyRebuild(host, plan, {
          signal: stopping.signal,
          now: Date.now(),
          onOutput: flags.verbose ? ({ text }) => tell(text) : undefined,
        }),
    ).catch((error) => {
      if (error.code === "NOT_UNDONE") throw error;
      stopping.signal.throwIfAborted();
      if (!(error instanceof DifxError)) throw error;
      throw new DifxError(
        error.code,
        `${plan.name} is left as it was: ${error.message.replace(`${input}: `, "")}`,
      );
    });
    for (const warning of job.warnings) tell(`warning: ${warning}`);
    if (flags.json) printJson({ plan, jobs: [job] });
    else say(`made ${shortPath(job.input)}: ${describeJob(job)}`);
  });
}
