import { dirname, relative } from "node:path";
import { messageAddress } from "@difx/messages";
import type { StartRequest } from "../core/host.js";
import type { Job } from "../core/job.js";
import { type Layout, layoutRanks } from "../core/layout.js";
import type { Installation } from "./installation.js";
import { isThisMachine, type Mpi, mpirunOptions, rootConsent } from "./mpirun.js";
import { RUN_ID } from "./processes.js";
import { type Environment, findProgram, notInstalled } from "./programs.js";

/** How a job is to be launched, but for the message address, which the supervisor settles. Plain data. */
export interface LaunchPlan {
  /** mpirun and its options. */
  readonly launcher: readonly string[];
  readonly script: readonly string[];
  readonly scriptSetsMessageAddress: boolean;
  /** mpifxcorr and its arguments. */
  readonly program: readonly string[];
  readonly environment: Environment;
  readonly oneMachine: boolean;
  /** The site's message address, and whether the site set it. */
  readonly messages: { readonly group: string; readonly port: number; readonly configured: boolean };
}

/** startdifx runs `runmpifxcorr.<label>`, which sets up DiFX on each node. An execute script does that instead. */
function chooseProgram({ script, environment }: Installation): string {
  const label = environment.DIFX_LABEL || environment.DIFX_VERSION;
  const wrapper = `runmpifxcorr.${label}`;
  return script.length === 0 && label && findProgram(wrapper, environment) ? wrapper : "mpifxcorr";
}

export function planLaunch(context: {
  readonly job: Job;
  readonly request: StartRequest;
  readonly layout: Layout;
  readonly installation: Installation;
  readonly mpi: Mpi;
  readonly hostFile: string;
  /** From `<job>.input.env`. */
  readonly jobVariables: Environment;
}): LaunchPlan {
  const { job, request, installation, mpi, jobVariables } = context;
  const ranks = layoutRanks(context.layout);
  const oneMachine = ranks.every(isThisMachine);
  const environment = { ...(oneMachine ? rootConsent() : {}), ...installation.environment, ...jobVariables };
  const program = request.program ?? chooseProgram({ ...installation, environment });
  if (ranks.some(isThisMachine) && !findProgram(program, environment)) throw notInstalled(program);

  // Ranks here inherit the environment, and hydra hands it on; Open MPI's other nodes get only what is named.
  const exported = ["DIFX_MESSAGE_GROUP", "DIFX_MESSAGE_PORT", RUN_ID, ...Object.keys(jobVariables)];
  const openMpi = mpi.family === "open-mpi";
  return {
    launcher: [
      mpi.path,
      ...["-np", String(ranks.length)],
      // Relative, since Open MPI would split a directory's name at each comma.
      ...[
        openMpi ? "--hostfile" : "-machinefile",
        relative(dirname(job.facts.input), context.hostFile).replace(/^-/, "./-"),
      ],
      ...(request.mpirunOptions ?? mpirunOptions(mpi, environment)),
      ...(openMpi && !oneMachine ? [...new Set(exported)].flatMap((name) => ["-x", name]) : []),
    ],
    script: installation.script,
    scriptSetsMessageAddress: installation.setsMessageAddress,
    program: [
      program,
      job.facts.input,
      ...(request.restartSeconds ? [`-r${request.restartSeconds}`] : []),
      ...(request.monitor ? [`-M${request.monitor.host}:${request.monitor.port}`] : []),
    ],
    environment,
    oneMachine,
    messages: { ...messageAddress(environment), configured: Boolean(environment.DIFX_MESSAGE_GROUP) },
  };
}
