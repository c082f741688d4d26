import { dirname, relative } from "node:path";
import { messageAddress } from "@difx/messages";
import type { StartRequest } from "../core/host.js";
import { type Layout, layoutRanks } from "../core/layout.js";
import type { SlurmOptions } from "../core/slurm/options.js";
import type { Installation } from "./installation.js";
import { isThisMachine, type Mpi, mpirunOptions, rootConsent } from "./mpirun.js";
import { RUN_ID } from "./processes.js";
import { type Environment, findProgram, notInstalled } from "./programs.js";

/** How a job is to be launched, but for the message address, which the supervisor settles. Plain data. */
export interface LaunchPlan {
  /** mpirun or srun, and its options. */
  readonly launcher: readonly string[];
  readonly script: readonly string[];
  readonly scriptSetsMessageAddress: boolean;
  /** mpifxcorr and its arguments. */
  readonly program: readonly string[];
  readonly environment: Environment;
  /** What the launch adds to the environment of the installation. */
  readonly variables: Environment;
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

/** What a launch is planned from, besides its nodes. Plain data. */
export interface LaunchContext {
  readonly request: StartRequest;
  readonly installation: Installation;
  readonly mpi: Mpi;
  /** From `<job>.input.env`. */
  readonly jobVariables: Environment;
}

function mpirunWords(
  context: LaunchContext,
  ranks: readonly string[],
  hostFile: string,
  environment: Environment,
): string[] {
  const { request, mpi, jobVariables } = context;
  // Ranks here inherit the environment, and hydra hands it on; Open MPI's other nodes get only what is named.
  const exported = ["DIFX_MESSAGE_GROUP", "DIFX_MESSAGE_PORT", RUN_ID, ...Object.keys(jobVariables)];
  const openMpi = mpi.family === "open-mpi";
  return [
    mpi.path,
    ...["-np", String(ranks.length)],
    // Relative, since Open MPI would split a directory's name at each comma.
    ...[
      openMpi ? "--hostfile" : "-machinefile",
      relative(dirname(request.input), hostFile).replace(/^-/, "./-"),
    ],
    ...(request.mpirunOptions ?? mpirunOptions(mpi, environment)),
    ...(openMpi && !ranks.every(isThisMachine) ? [...new Set(exported)].flatMap((name) => ["-x", name]) : []),
  ];
}

/** The arbitrary distribution puts rank n on line n of `SLURM_HOSTFILE`. */
function srunWords({ srunOptions = ["--mpi=pmix"] }: SlurmOptions, layout: Layout): string[] {
  const size = [`--ntasks=${layoutRanks(layout).length}`, `--cpus-per-task=${layout.processors[0]?.threads}`];
  return [
    "srun",
    ...size,
    "--distribution=arbitrary",
    "--kill-on-bad-exit=1",
    "--export=ALL",
    ...srunOptions,
  ];
}

export function planLaunch(context: LaunchContext, layout: Layout, hostFile: string): LaunchPlan {
  const { request, installation, jobVariables } = context;
  const { slurm } = request;
  const ranks = layoutRanks(layout);
  const oneMachine = ranks.every(isThisMachine);
  const srun = slurm?.launcher === "srun";
  const defaults = {
    ...(oneMachine ? rootConsent() : {}),
    ...(srun ? { OMPI_MCA_mpi_yield_when_idle: "1" } : {}),
  };
  const variables: Environment = {
    ...Object.fromEntries(Object.entries(defaults).filter(([name]) => !(name in installation.environment))),
    ...jobVariables,
    ...(srun ? { SLURM_HOSTFILE: hostFile } : {}),
  };
  const environment = { ...installation.environment, ...variables };
  const program = request.program ?? chooseProgram({ ...installation, environment });
  // A batch script may set up a DiFX that is not to be seen from here.
  if (!slurm && ranks.some(isThisMachine) && !findProgram(program, environment)) throw notInstalled(program);

  return {
    launcher: srun ? srunWords(slurm, layout) : mpirunWords(context, ranks, hostFile, environment),
    script: installation.script,
    scriptSetsMessageAddress: installation.setsMessageAddress,
    program: [
      program,
      request.input,
      ...(request.restartSeconds ? [`-r${request.restartSeconds}`] : []),
      ...(request.monitor ? [`-M${request.monitor.host}:${request.monitor.port}`] : []),
    ],
    environment,
    variables,
    oneMachine,
    messages: { ...messageAddress(environment), configured: Boolean(environment.DIFX_MESSAGE_GROUP) },
  };
}
