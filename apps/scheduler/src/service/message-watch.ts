import { setTimeout as sleep } from "node:timers/promises";
import type { ClusterState } from "@difx/cluster/core";
import type { Host } from "@difx/host/core";
import { type ListedJob, type OutsideJob, reduceOutsideJobs, routeMessage } from "@difx/jobs";
import { alertLevel, type DifxMessage, decodeMessage } from "@difx/messages";
import { messageOf, printable } from "@difx/text";
import type { HeardMessage, MessageSizes } from "../core/answers.js";
import { KEPT_TRAFFIC, type TrafficSample } from "../core/events.js";
import type { LiveSettings } from "./live-settings.js";
import type { Notices } from "./notices.js";

export interface WatchContext {
  readonly host: Host;
  readonly cluster: ClusterState;
  readonly notices: Notices;
  /** The jobs that the service runs, or has only just ended. */
  readonly ownJobs: () => Iterable<ListedJob>;
  readonly settings: LiveSettings;
}

const RETRY_MS = 5000;
const COMPLAIN_EVERY_MS = 60_000;
/** A job that was started elsewhere and has been silent this long is forgotten. */
const OUTSIDE_MS = 12 * 3_600_000;

/** Listens to DiFX's messages once, for everything in the service that wants them. */
export class MessageWatch {
  outside: readonly OutsideJob[] = [];
  readonly traffic: TrafficSample[] = [];
  readonly totals = { heard: 0, unreadable: 0, dropped: 0 };
  readonly #context: WatchContext;
  #kept: {
    readonly id: number;
    readonly at: number;
    readonly datagram: Uint8Array;
    readonly kind: string;
  }[] = [];
  #second = { messages: 0, bytes: 0, largest: 0 };
  #complainedAt = 0;

  constructor(context: WatchContext) {
    this.#context = context;
  }

  get #most(): number {
    return this.#context.settings.now.scheduler.keptMessages;
  }

  /** Resolves when the signal aborts. */
  async listen(signal: AbortSignal): Promise<void> {
    for (
      let problem: string | undefined;
      !signal.aborted;
      await sleep(RETRY_MS, 0, { signal }).catch(() => 0)
    ) {
      try {
        const stream = await this.#context.host.messages({ signal });
        const dropped = this.totals.dropped;
        problem = undefined;
        for await (const datagram of stream) {
          this.#hear(datagram, Date.now());
          this.totals.dropped = dropped + stream.dropped;
        }
      } catch (error) {
        if (signal.aborted || problem === messageOf(error)) continue;
        problem = messageOf(error);
        this.#context.notices.tell(
          "warning",
          `DiFX's messages cannot be heard, so no node is seen: ${problem}`,
        );
      }
    }
  }

  /** Closes one second of traffic. */
  sample(at: number): TrafficSample {
    const sample = { at, ...this.#second };
    this.#second = { messages: 0, bytes: 0, largest: 0 };
    if (this.traffic.push(sample) > KEPT_TRAFFIC) this.traffic.shift();
    const isStale = (job: OutsideJob): boolean => at - job.activityAt > OUTSIDE_MS;
    if (this.outside.some(isStale)) this.outside = this.outside.filter((job) => !isStale(job));
    return sample;
  }

  /** The latest of those kept that come after an id. One that cannot be read has the kind `unreadable`. */
  recent(after: number, kinds: readonly string[] | undefined, limit: number): HeardMessage[] {
    const wanted = this.#kept
      .slice(-this.#most)
      .filter(({ id, kind }) => id > after && (!kinds || kinds.includes(kind)));
    return wanted.slice(-limit).map(({ id, at, datagram }) => {
      const read = decodeMessage(datagram);
      const xml = new TextDecoder().decode(datagram);
      return {
        id,
        at,
        bytes: datagram.length,
        xml,
        ...(read.ok ? { message: read.message } : { problem: read.reason }),
      };
    });
  }

  sizes(): MessageSizes {
    const kept = this.#kept.slice(-this.#most);
    return {
      at: kept.map(({ at }) => at),
      bytes: kept.map(({ datagram }) => datagram.length),
      isPartial: kept.length < this.totals.heard,
    };
  }

  #hear(datagram: Uint8Array, at: number): void {
    const read = decodeMessage(datagram);
    const most = this.#most;
    const kind = read.ok ? read.message.kind : "unreadable";
    if (this.#kept.push({ id: ++this.totals.heard, at, datagram, kind }) >= 2 * most)
      this.#kept = this.#kept.slice(-most);
    this.#second.messages++;
    this.#second.bytes += datagram.length;
    this.#second.largest = Math.max(this.#second.largest, datagram.length);
    if (!read.ok) {
      this.totals.unreadable++;
      this.#complain(read.reason, at);
    } else if (read.message.kind === "unknown") {
      const { header, type } = read.message;
      this.#complain(printable(`${header.from} sends the unknown type ${type}`), at);
    } else this.#fold(read.message, at);
  }

  #complain(reason: string, at: number): void {
    const { settings, notices } = this.#context;
    if (!settings.now.scheduler.warnOfBadMessages || at - this.#complainedAt < COMPLAIN_EVERY_MS) return;
    this.#complainedAt = at;
    notices.tell("warning", `a message cannot be read, and is passed over: ${reason}`);
  }

  #fold(message: DifxMessage, at: number): void {
    const { cluster, notices, ownJobs } = this.#context;
    cluster.apply(message, at);
    if (message.kind === "alert") {
      const level = alertLevel(message.severity);
      if (level !== "hidden")
        notices.add(level, `${message.header.identifier} on ${message.header.from}`, message.text);
    }
    if (!routeMessage(message, ownJobs())) this.outside = reduceOutsideJobs(this.outside, message, at);
  }
}
