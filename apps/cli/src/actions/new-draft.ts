import { ignoreNotFound } from "@difx/host";
import {
  createDraft,
  type ExperimentDraft,
  editDraft,
  type Finding,
  findSchedule,
  findTemplate,
  isAddress,
  type LoadedText,
  listExperiment,
  loadText,
  readExperiment,
  viewDraft,
} from "@difx/jobs";
import { DifxError, decodeText } from "@difx/text";
import { fixV2d } from "@difx/v2d";
import type { Session } from "../session.js";
import { daysAround } from "./eop-tables.js";
import { withData } from "./new-data.js";
import { type NewFlags, withFlags } from "./new-flags.js";

/** `inDirectory` finds the file that a directory stands for. */
async function load(
  session: Session,
  typed: string,
  flags: NewFlags,
  inDirectory: (directory: string) => Promise<string>,
): Promise<LoadedText> {
  const { host, locate } = session;
  const options = { files: host, timeoutSeconds: flags.downloadTimeout };
  if (isAddress(typed)) return loadText(typed, options);
  const path = locate(typed);
  return loadText((await host.stat(path))?.kind === "directory" ? await inDirectory(path) : path, options);
}

async function startDraft(
  session: Session,
  name: string,
  flags: NewFlags,
  usage: (message: string) => never,
): Promise<ExperimentDraft> {
  const { host, locate } = session;
  const directory = locate(flags.dir ?? name);
  const loadV2d = (typed: string): Promise<LoadedText> =>
    load(session, typed, flags, (path) => findTemplate(host, path));
  const template = flags.template === undefined ? undefined : await loadV2d(flags.template);
  if (flags.vex === undefined) {
    const there = await listExperiment(host, directory).catch(ignoreNotFound);
    if (!there?.schedules.length) usage(`--vex is needed, since ${directory} holds no schedule`);
    return editDraft(await readExperiment(host, directory), { name, template });
  }
  const schedule = await load(session, flags.vex, flags, (path) => findSchedule(host, path));
  const draft = createDraft({ name, workingDirectory: locate("."), schedule, template });
  return editDraft(draft, { directory: flags.dir && directory });
}

/** A table is read if one is named or asked for, or if there are no other values. The network is not used unasked otherwise. */
async function withEop(
  draft: ExperimentDraft,
  flags: NewFlags,
  ownText: boolean,
): Promise<{ draft: ExperimentDraft; findings: readonly Finding[] }> {
  const { eop, middleMjd, findings } = viewDraft(draft);
  const named = flags.eop !== undefined || Boolean(process.env.DIFX_EOPS);
  const from = flags.eopFrom ?? (named || !eop ? "table" : undefined);
  if (ownText || middleMjd === undefined || findings.length > 0) return { draft, findings: [] };
  if (from !== "table") return { draft: editDraft(draft, { eopOrigin: from }), findings: [] };
  // Only a table that was merely left in the environment may give way to the schedule's values.
  const optional = eop !== undefined && flags.eopFrom === undefined && flags.eop === undefined;
  try {
    const { days, diagnostics } = await daysAround(middleMjd, {
      ...flags,
      dryRun: flags.dryRun || flags.printV2d === true,
    });
    return {
      draft: editDraft(draft, { downloadedEop: days, eopOrigin: optional ? undefined : "downloaded" }),
      findings: diagnostics.map((each) => (optional ? { ...each, severity: "warning" } : each)),
    };
  } catch (error) {
    if (!optional || !(error instanceof DifxError)) throw error;
    return { draft, findings: [{ severity: "warning", code: error.code, message: error.message }] };
  }
}

/** The draft that a command line describes, and what was noticed on the way. */
export async function draftOfFlags(
  session: Session,
  name: string,
  flags: NewFlags,
  usage: (message: string) => never,
): Promise<{ draft: ExperimentDraft; findings: Finding[] }> {
  const started = await startDraft(session, name, flags, usage);
  // The plan says what is wrong with a file that has no stations; every name on the command line would only seem so.
  if (started.stations.length === 0) return { draft: started, findings: [] };
  const own =
    flags.v2d === undefined
      ? undefined
      : await load(session, flags.v2d, flags, (path) => findTemplate(session.host, path));
  const data = await withData(session, withFlags(started, flags), flags);
  const eop = await withEop(data.draft, flags, own !== undefined);
  const v2dText = own && decodeText(fixV2d(own.content, own).bytes).text;
  return { draft: editDraft(eop.draft, { v2dText }), findings: [...data.findings, ...eop.findings] };
}
