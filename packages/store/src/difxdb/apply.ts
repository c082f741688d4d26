import { posix } from "node:path";
import type {
  DeleteChange,
  DifxdbChange,
  ExperimentChange,
  JobChange,
  MoveChange,
  PassChange,
} from "./change.js";
import { DifxdbError } from "./errors.js";
import { blankJob, jobValues } from "./job-row.js";
import { sameName } from "./lists.js";
import { jobsAt, Places } from "./places.js";
import { deleteExperiment, deleteJobs, deletePass, move } from "./rearrange.js";
import type { Session } from "./session.js";
import type { DifxdbApplied } from "./types.js";
import type { Row } from "./wire.js";

type Setting = ExperimentChange | PassChange | JobChange;

async function setExperiment(places: Places, change: ExperimentChange): Promise<void> {
  const { directory, name, status, vexFile } = change;
  const table = places.session.table("Experiment");
  const values = {
    number: change.number,
    // The column is made for a name within the directory, and may be too short for a whole path.
    vexfile: vexFile && !table.fits("vexfile", vexFile) ? posix.basename(vexFile) : vexFile,
    statusID: status && (await places.list("ExperimentStatus")).idOf(status),
  };
  const found = await places.findExperiment(directory, name);
  const rival =
    name && (await places.experiments()).find((each) => each !== found && sameName(each.name, name));
  if (rival) {
    const where = rival.directory ? `, in ${rival.directory}` : "";
    throw new DifxdbError("REJECTED", `another experiment is named ${rival.name}${where}`);
  }
  // A site's own tools write names in capitals, and taking up such a row is no reason to respell it.
  const keepsName = !name || (found && !found.directory && sameName(found.name, name));
  const experiment = await places.ensureExperiment(directory, name, values);
  if (!found) return;
  if (!keepsName) experiment.name = name;
  await table.update([{ ...values, id: experiment.id, code: experiment.name }]);
}

async function setPass(places: Places, { directory, experiment, name, type }: PassChange): Promise<void> {
  const passTypeID = type && (await places.list("PassType")).idOf(type);
  const { id } = await places.ensurePass(directory, experiment, name);
  await places.session.table("Pass").update([{ id, passName: name, passTypeID }]);
}

/** Jobs are the bulk of all changes, so theirs are merged, and written with a few statements. */
async function setAll(places: Places, changes: readonly Setting[]): Promise<void> {
  const { session } = places;
  const table = session.table("Job");
  const inputs = changes.flatMap((change) => (change.kind === "job" ? [change.input] : []));
  const ids = new Map((await jobsAt(session, inputs)).map((row) => [row.inputFile, Number(row.id)]));
  const rows = new Map<string, Row>();
  const repeats = new Map<string, string>();
  for (const change of changes) {
    if (change.kind !== "job") {
      // A caller may well name the pass again before each of its jobs.
      const [key, text] = [change.kind + change.directory, JSON.stringify(change)];
      if (repeats.get(key) === text) continue;
      repeats.set(key, text);
      await (change.kind === "pass" ? setPass(places, change) : setExperiment(places, change));
      continue;
    }
    const { input, status } = change;
    const statuses = await places.list("JobStatus");
    const id = ids.get(input);
    const row: Row =
      rows.get(input) ??
      (id === undefined
        ? {
            ...blankJob(input),
            passID: (await places.ensurePass(posix.dirname(input), change.experiment)).id,
            statusID: statuses.defaultId("unknown"),
          }
        : { id });
    rows.set(
      input,
      Object.assign(row, jobValues(change, table), status && { statusID: statuses.idOf(status) }),
    );
  }
  if (rows.size === 0) return;
  await session.inUtc(async () => {
    await table.insert([...rows.values()].filter((row) => row.id === undefined));
    await table.update([...rows.values()].filter((row) => row.id !== undefined));
  });
}

/** Cuts changes into runs that can be applied together. */
function runsOf(changes: readonly DifxdbChange[]): DifxdbChange[][] {
  const group = (change: DifxdbChange): unknown => {
    if (change.kind === "move") return change;
    if (change.kind !== "delete") return "set";
    return change.what === "job" ? "delete" : change;
  };
  const runs: DifxdbChange[][] = [];
  for (const change of changes) {
    const run = runs.at(-1);
    if (run?.[0] && group(run[0]) === group(change)) run.push(change);
    else runs.push([change]);
  }
  return runs;
}

/** Gives how many of the changes found nothing to act on. */
async function rearrange(
  places: Places,
  first: MoveChange | DeleteChange,
  run: readonly DifxdbChange[],
): Promise<number> {
  if (first.kind === "move") return Number(!(await move(places, first)));
  if (first.what === "job")
    return deleteJobs(
      places,
      (run as DeleteChange[]).map(({ path }) => path),
    );
  return Number(!(await (first.what === "pass" ? deletePass : deleteExperiment)(places, first.path)));
}

/** The changes must have been through `readChange`, and a transaction must be open. */
export async function applyChanges(
  session: Session,
  changes: readonly DifxdbChange[],
): Promise<DifxdbApplied> {
  // Even with nothing to write, the caller learns whether there is anywhere to write it.
  session.table("Job");
  const places = new Places(session);
  let missed = 0;
  for (const run of runsOf(changes)) {
    const [first] = run;
    if (first?.kind === "move" || first?.kind === "delete") {
      missed += await rearrange(places, first, run);
      places.forget();
    } else await setAll(places, run as Setting[]);
  }
  return { missed };
}
