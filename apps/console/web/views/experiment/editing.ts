import type { EopSelection } from "@difx/eop";
import { type DraftView, type ExperimentDraft, type Finding, viewDraft } from "@difx/jobs/core";
import type { ExperimentReviewAnswer, StationsAnswer, TablesAnswer } from "@difx/scheduler/core";
import { messageOf } from "@difx/text";
import { useDebouncedValue } from "@mantine/hooks";
import { useQuery } from "@tanstack/react-query";
import { useEffect, useMemo } from "react";
import { api, useAnswer } from "../../live/api.js";
import { useSettings } from "../../live/settings.js";
import { useLive } from "../../live/state.js";
import { isError } from "./describe.js";
import type { LivePlan } from "./plan-worker.js";
import { currentSession, type Session, update } from "./session.js";
import { usePlan } from "./use-plan.js";

/** What each step is given. */
export interface Editing {
  readonly session: Session;
  readonly draft: ExperimentDraft;
  readonly view: DraftView;
  readonly plan: LivePlan | undefined;
  /** Whether the plan is that of the draft as it stands, with its data and Earth orientation filled in. */
  readonly isSettled: boolean;
  readonly findings: readonly Finding[];
  /** Those that came of looking for the stations' data. */
  readonly dataFindings: readonly Finding[];
}

/** What is filled in without an action of the operator's keeps their text of the .v2d, and is no step for Undo. */
function fillIn(changes: Partial<ExperimentDraft>): void {
  const { draft } = currentSession();
  if (draft) update({ draft: { ...draft, ...changes } });
}

/** Keeps the data of the automatic stations in step with the name, the place of the recordings and the defaults. */
function useDefaults({ draft, automatic, recordings }: Session): {
  isFilled: boolean;
  found: StationsAnswer["findings"];
  fault: unknown;
} {
  const [name] = useDebouncedValue(draft?.name, 250);
  const hasRows = Boolean(useSettings()?.experiment.antennaDefaults.length);
  const isWanted = automatic.length > 0 && (hasRows || recordings !== undefined);
  const { data, error, isFetching } = useAnswer<StationsAnswer>("/experiments/stations", {
    body: { name, stations: automatic, recordings },
    revision: useLive(({ service }) => service.settingsRevision),
    enabled: isWanted && name !== undefined,
  });
  const wanted = !isWanted || error ? automatic : data?.stations;
  const stations = draft?.stations.map((station) => {
    const { streams = station.streams } = wanted?.find(({ code }) => code === station.code) ?? {};
    return streams === station.streams ? station : { ...station, streams };
  });
  const differs = stations?.some((station, index) => station !== draft?.stations[index]);
  useEffect(() => {
    if (differs && currentSession().draft === draft) fillIn({ stations });
  });
  const isFilled = !differs && (!isWanted || (name === draft?.name && !isFetching && wanted !== undefined));
  return {
    isFilled,
    found: (isWanted && data?.findings) || NO_FINDINGS,
    fault: isWanted ? error : undefined,
  };
}

const NO_FINDINGS: StationsAnswer["findings"] = [];

/** Keeps the downloaded days in step with the middle of the schedule. Gives whether they are. */
function useDownloadedEop(draft: ExperimentDraft | undefined, mjd: number | undefined): boolean {
  const tables = useAnswer<TablesAnswer>("/eop", { everyMs: 15_000 });
  const readAt = tables.data?.eop.read?.at;
  const enabled = readAt !== undefined && mjd !== undefined;
  const { data, isPending } = useAnswer<EopSelection>("/eop/days", {
    query: { mjd },
    revision: readAt,
    enabled,
  });
  const isKnown = !tables.isPending && !(enabled && isPending);
  const downloadedEop = enabled ? data?.days : undefined;
  const differs = isKnown && draft !== undefined && draft.downloadedEop !== downloadedEop;
  useEffect(() => {
    if (differs) fillIn({ downloadedEop });
  });
  return isKnown && !differs;
}

export function useEditing(session: Session): Editing | undefined {
  const { draft } = session;
  const view = useMemo(() => draft && viewDraft(draft), [draft]);
  const { isFilled, found, fault } = useDefaults(session);
  const hasEop = useDownloadedEop(draft, view?.middleMjd);
  const planned = usePlan(draft);
  const isSettled = isFilled && hasEop && planned.of === draft;
  return useMemo(() => {
    if (!draft || !view) return undefined;
    const failed = (error: unknown): Finding[] =>
      error ? [{ severity: "error", code: "FAILED", message: messageOf(error) }] : [];
    const isUsed = (station: string): boolean =>
      view.stations.some(({ code, scans }) => code === station && scans > 0);
    const dataFindings = [...failed(fault), ...found.filter(({ station }) => isUsed(station))];
    const findings = [...failed(planned.fault), ...dataFindings, ...(planned.plan?.findings ?? [])];
    return { session, draft, view, plan: planned.plan, isSettled, findings, dataFindings };
  }, [session, draft, view, planned, isSettled, found, fault]);
}

const numbers = new WeakMap<object, number>();
let lastNumber = 0;

/** A draft holds a whole schedule, which is too much for a query's key. */
function numberOf(value: object | undefined): number | undefined {
  if (value && !numbers.has(value)) numbers.set(value, ++lastNumber);
  return value && numbers.get(value);
}

export interface Reviewed {
  /** `undefined` until the host has been asked about the draft as it stands. */
  readonly review: ExperimentReviewAnswer | undefined;
  readonly isChecking: boolean;
  readonly findings: readonly Finding[];
  readonly checkAgain: () => void;
}

/** The draft set against the files on the host. One whose own plan has an error is not sent. */
export function useReview({ session, draft, isSettled, findings, dataFindings }: Editing): Reviewed {
  const { replace = false, assumeData = false, outcome, applying } = session;
  const [rested] = useDebouncedValue(draft, 400);
  const hasErrors = findings.some(isError);
  const { data, error, isFetching, refetch } = useQuery({
    queryKey: ["/experiments/review", numberOf(draft), numberOf(outcome), replace, assumeData],
    queryFn: ({ signal }) =>
      api.post<ExperimentReviewAnswer>("/experiments/review", { draft, replace, assumeData }, signal),
    enabled: isSettled && rested === draft && !hasErrors && !applying,
    gcTime: 0,
  });
  const all = useMemo((): readonly Finding[] => {
    if (error) return [{ severity: "error", code: "FAILED", message: messageOf(error) }, ...findings];
    return data ? [...dataFindings, ...data.findings] : findings;
  }, [data, error, findings, dataFindings]);
  const isChecking = !isSettled || isFetching || (!hasErrors && !data && !error);
  return { review: data, isChecking, findings: all, checkAgain: () => void refetch() };
}
