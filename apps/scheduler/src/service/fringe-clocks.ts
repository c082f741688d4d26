import { randomUUID } from "node:crypto";
import { readWith } from "@difx/host/core";
import type { ListedJob } from "@difx/jobs";
import { applyClocks, type ClockPlanOptions, type ClockSearch, planClocks } from "@difx/jobs/fringes";
import { DifxError, decodeText } from "@difx/text";
import { structuredPatch } from "diff";
import type { ClockPlanAnswer } from "../core/answers.js";
import type { Service } from "./service.js";

const KEPT_PLANS = 20;

/** A plan that has been shown, with all that it rests on. */
interface Offer {
  readonly answer: ClockPlanAnswer;
  readonly search: ClockSearch;
  readonly options: ClockPlanOptions;
  readonly before: Uint8Array;
  readonly jobs: readonly ListedJob[];
}

function hunksOf(before: Uint8Array, after: Uint8Array): ClockPlanAnswer["hunks"] {
  const textOf = (bytes: Uint8Array): string =>
    `${decodeText(bytes).text.replace(/\r\n?/g, "\n").trimEnd()}\n`;
  const { hunks } = structuredPatch("", "", textOf(before), textOf(after), "", "", { context: 3 });
  return hunks.map(({ newStart, lines }) => ({ line: newStart, lines }));
}

/** The latest clock plans. Only what an operator has been shown is ever written. */
export class ClockPlans {
  readonly #service: Service;
  readonly #offers = new Map<string, Offer>();

  constructor(service: Service) {
    this.#service = service;
  }

  /** `jobs` are as they were when the search began. */
  async offer(
    v2d: string,
    search: ClockSearch,
    jobs: readonly ListedJob[],
    options: ClockPlanOptions,
  ): Promise<ClockPlanAnswer> {
    const { before, bytes, ...plan } = await readWith(this.#service.host, v2d, (before, read) => ({
      before,
      ...planClocks(before, search, { ...options, ...read }),
    }));
    const answer = { ...plan, id: randomUUID(), v2d, hunks: hunksOf(before, bytes) };
    this.#offers.set(answer.id, { answer, search, options, before, jobs });
    for (const id of [...this.#offers.keys()].slice(0, -KEPT_PLANS)) this.#offers.delete(id);
    return answer;
  }

  /** @throws `STALE_PLAN`, having written nothing. */
  async apply(id: string, v2d: string): Promise<ClockPlanAnswer> {
    const { host, schedule, notices } = this.#service;
    const stale = (why: string): DifxError => new DifxError("STALE_PLAN", `${why}; search again`);
    const offer = this.#offers.get(id);
    if (offer?.answer.v2d !== v2d)
      throw stale(`${v2d}: the plan has been applied already, or is no longer kept`);
    const { answer, search, options, before, jobs } = offer;
    // The end of the very run that was searched changes nothing.
    const rerun = jobs.find(({ id, queuedAt }) => schedule.get(id)?.queuedAt !== queuedAt);
    if (rerun) throw stale(`${rerun.name} has been scheduled again or removed since the search`);
    this.#offers.delete(id);
    const now = await readWith(host, v2d, (bytes) => bytes);
    if (Buffer.compare(now, before) !== 0) throw stale(`${v2d}: it has changed since the search`);

    const { edits } = await applyClocks(host, v2d, search, options).catch((error) => {
      this.#offers.set(id, offer);
      throw error;
    });
    const stations = edits.map(({ station }) => station).join(", ");
    if (stations)
      notices.tell("info", `${v2d}: corrected the clock of ${stations} against ${search.reference}`);
    return answer;
  }
}
