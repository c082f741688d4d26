import { type DirectorySource, HostError } from "@difx/host";
import { parseModuleName, readModuleName } from "@difx/mark5";
import { DifxError } from "@difx/text";
import { tell } from "../../output.js";
import { type GlobalOptions, onInterrupt, type Session, withSession } from "../../session.js";
import { hearCluster, silenceAdvice } from "../hear-cluster.js";
import { withSimulatedNodes } from "../simulated-cluster.js";

export interface ModuleFlags extends GlobalOptions {
  readonly unit?: string;
  readonly wait: number;
  readonly verbose?: boolean;
}

const PROGRESS_MS = 1000;

export function withUnits<T>(flags: GlobalOptions, work: (session: Session) => Promise<T>): Promise<T> {
  return withSession(flags, (session) => withSimulatedNodes(session, flags, () => work(session)));
}

/** The unit that was named, or else the one that says it holds the module. */
async function findUnit(session: Session, vsn: string, flags: ModuleFlags): Promise<string | undefined> {
  const { name } = parseModuleName(vsn);
  if (flags.unit !== undefined) return flags.unit;
  const { ClusterState } = await import("@difx/cluster/core");
  const state = new ClusterState();
  const heard = await hearCluster(session, state, flags.wait, () => Boolean(state.findModule(name))).catch(
    (error) => {
      tell(`warning: the units cannot be heard: ${error.message}`);
      return true;
    },
  );
  if (!heard) throw new DifxError("INTERRUPTED", "interrupted");
  return state.findModule(name)?.node.name;
}

export async function requireUnit(session: Session, vsn: string, flags: ModuleFlags): Promise<string> {
  const unit = await findUnit(session, vsn, flags);
  if (unit !== undefined) return unit;
  throw new HostError(
    "NOT_FOUND",
    `no unit says that it holds ${vsn}; name it with --unit (${silenceAdvice(session)})`,
  );
}

/** Does work on a directory that is named by its file or by its VSN. */
export function withSource<T>(
  text: string,
  flags: ModuleFlags,
  work: (session: Session, source: DirectorySource) => Promise<T>,
): Promise<T> {
  const vsn = readModuleName(text)?.name;
  if (vsn === undefined)
    return withSession(flags, (session) => work(session, { file: session.locate(text) }));
  return withUnits(flags, async (session) => {
    const unit = await findUnit(session, vsn, flags);
    if (unit === undefined)
      tell(`no unit says that it holds ${vsn}, so the host's own MARK5_DIR_PATH is used`);
    return work(session, { vsn, unit });
  });
}

/** Ctrl-C aborts the signal that `work` is given. */
export function cancellable<T>(outcome: string, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  return onInterrupt(
    () => controller.abort(new DifxError("INTERRUPTED", outcome)),
    () => work(controller.signal),
  );
}

/** A `tell` for progress, which drops lines that come too fast to read. */
export function progressTeller(): (line: string) => void {
  let last = 0;
  return (line) => {
    if (Date.now() - last < PROGRESS_MS) return;
    last = Date.now();
    tell(line);
  };
}
