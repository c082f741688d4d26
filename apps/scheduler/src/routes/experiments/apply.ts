import {
  applyExperiment,
  type ExperimentPlan,
  type Finding,
  type JobsUpdate,
  PrepareError,
} from "@difx/jobs";
import type { DifxdbChange } from "@difx/store/difxdb";
import type { AppliedAnswer } from "../../core/answers.js";
import type { Service } from "../../service/service.js";
import { withDefaults } from "../job-schemas.js";
import { listPass, refuseBusy } from "./listing.js";
import { hasModel, type Reporting, reporting, runCalc } from "./models.js";
import { store } from "./records.js";

export interface Applying extends Reporting {
  readonly passType: string | undefined;
  readonly replace: boolean;
  readonly assumeData: boolean;
  /** The messages of the questions that the operator has answered with yes. */
  readonly confirmed: readonly string[];
  readonly schedule: boolean;
}

function rowsOf(
  { name, record, paths }: ExperimentPlan,
  type: string | undefined,
  { inputs, made }: JobsUpdate,
): DifxdbChange[] {
  const { directory, passName, passDirectory } = paths;
  const isNew = new Set(made);
  const jobs = inputs.map(
    (input): DifxdbChange => ({
      kind: "job",
      input,
      experiment: directory,
      status: isNew.has(input) ? "unknown" : undefined,
    }),
  );
  return [
    { kind: "experiment", directory, name, number: record.number, status: record.status, vexFile: paths.vex },
    // difxdb knows a pass's directory only by its jobs. Named before it has one, it would be made a second time.
    ...jobs.slice(0, 1),
    ...(passName === undefined
      ? []
      : [{ kind: "pass", directory: passDirectory, experiment: directory, name: passName, type } as const]),
    ...jobs.slice(1),
  ];
}

async function makePass(service: Service, plan: ExperimentPlan, applying: Applying): Promise<AppliedAnswer> {
  const { host, schedule } = service;
  const { passType, replace, assumeData, confirmed, report, signal } = applying;
  const applied = await applyExperiment(host, plan, {
    ...{ replace, assumeData, ...reporting(applying) },
    until: "jobs",
    confirm: (questions) => questions.every(({ message }) => confirmed.includes(message)),
    beforeReplacing: async (inputs) =>
      refuseBusy(
        inputs.flatMap((input) => schedule.get(input) ?? []),
        "it is not made again",
      ),
  });
  const { inputs, setAside, output } = applied;
  const { directory, passName, passDirectory } = plan.paths;
  const pass = passName === undefined ? undefined : { name: passName, directory: passDirectory };
  const ids = await listPass(
    service,
    inputs,
    { experiment: { name: plan.name, directory, inDatabase: plan.record.inDatabase }, pass, passType },
    applied,
  );
  const unstored: Finding[] = plan.record.inDatabase
    ? await store(service, rowsOf(plan, passType, applied))
    : [];
  report({ kind: "jobs", count: inputs.length });

  const { models, failures } = await runCalc(service, inputs, { report, signal, onlyMissing: true });
  const jobs = models.map((model, index) => ({
    id: ids[index] as number,
    name: model.name,
    hasModel: hasModel(model),
  }));
  const toRun = jobs.flatMap(({ id, ...job }) =>
    applying.schedule && job.hasModel && schedule.get(id) && schedule.get(id)?.state !== "done" ? id : [],
  );
  await schedule.run(toRun, withDefaults(service, {}));
  return {
    jobs,
    scheduled: toRun.length,
    setAside,
    findings: [...unstored, ...applied.findings],
    output,
    failures,
  };
}

/** Makes a pass and lists its jobs. A check or a program that fails is part of the answer, with all that it said. */
export async function applyPlan(
  service: Service,
  plan: ExperimentPlan,
  applying: Applying,
): Promise<AppliedAnswer> {
  try {
    return await makePass(service, plan, applying);
  } catch (error) {
    if (!(error instanceof PrepareError)) throw error;
    const { code, message, output, findings } = error;
    return {
      jobs: [],
      scheduled: 0,
      setAside: [],
      findings,
      output: [],
      failures: [{ code, message, output }],
    };
  }
}
