import {
  absolutePath,
  type Fields,
  flag,
  hostName,
  integer,
  link,
  list,
  optional,
  preset,
  seconds,
  someSeconds,
  text,
} from "../fields.js";

export interface SchedulerSettings {
  readonly address: string;
  readonly port: number;
  readonly hostNames: readonly string[];
  readonly tlsCertificate?: string | undefined;
  readonly tlsKey?: string | undefined;
  readonly state?: string | undefined;
  readonly roots?: readonly string[] | undefined;
  readonly readRoots: readonly string[];
  readonly url?: string | undefined;
  /** `resolveSettings` makes it non-enumerable, like a password. */
  readonly webhook?: string | undefined;
  readonly retries: number;
  readonly retrySeconds: number;
  readonly watchSeconds: number;
  readonly keptMessages: number;
  readonly warnOfBadMessages: boolean;
  readonly recordFringes: boolean;
  readonly flagNoFringe: boolean;
  readonly passTypes: readonly string[];
  readonly experimentStatuses?: readonly string[] | undefined;
}

export const scheduler: Fields<SchedulerSettings> = {
  address: preset(hostName, "127.0.0.1", "Where the scheduler listens; 0.0.0.0 for everywhere."),
  port: preset(integer(0, 65_535), 50_280, "Its port; 0 for any."),
  hostNames: preset(list(hostName, 0), [], "Further names by which browsers reach it, such as a proxy's."),
  tlsCertificate: optional(absolutePath, "A PEM certificate, to serve HTTPS. Unset, it serves HTTP."),
  tlsKey: optional(absolutePath, "That certificate's key."),
  state: optional(
    absolutePath,
    "The folder of its queue, tokens and audit log. Unset, `~/.local/state/difx`.",
  ),
  roots: optional(list(absolutePath, 1), "Where it may read and write. Unset, in the working directory."),
  readRoots: preset(list(absolutePath, 0), [], "Where it may only read, such as recordings and schedules."),
  url: optional(link, "Where `difx queue` finds it. Unset, where the one in the state folder listens."),
  webhook: {
    ...optional(link, "An address that is told when a job fails or the queue empties."),
    secret: true,
  },
  retries: preset(integer(0, 100), 0, "How often a failed run is tried again, unless the job says."),
  retrySeconds: preset(seconds, 60, "The wait before a retry."),
  watchSeconds: preset(someSeconds, 30, "How often Auto Update looks for jobs."),
  keptMessages: preset(integer(1, 10_000), 1000, "How many messages the traffic viewer keeps."),
  warnOfBadMessages: preset(
    flag,
    true,
    "Warn, at most once a minute, of messages that are malformed or of an unknown type.",
  ),
  recordFringes: preset(flag, true, "Search each finished job for fringes, and keep the summary."),
  flagNoFringe: preset(flag, false, "Flag a job that finished with no fringe to a station."),
  passTypes: preset(
    list(text, 1),
    ["production", "clock", "test"],
    "The types of pass, where no database gives them.",
  ),
  experimentStatuses: optional(
    list(text, 1),
    "The same for experiments' statuses. Unset, those of a new difxdb.",
  ),
};
