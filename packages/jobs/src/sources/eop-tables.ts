import { setTimeout as sleep } from "node:timers/promises";
import {
  type EopSelection,
  type EopTable,
  fixedLeapSeconds,
  type LeapSeconds,
  parseEop,
  parseLeapSeconds,
  selectEop,
} from "@difx/eop";
import { DifxError } from "@difx/text";
import { timerDelay } from "./limits.js";
import {
  readTable,
  type SourceFailure,
  type TableCopy,
  type TableKind,
  type TableOptions,
} from "./read-table.js";

const CDDIS = "ftps://gdc.cddis.eosdis.nasa.gov/vlbi/gsfc/ancillary/solve_apriori";
const DEFAULT_EOP = [
  "https://datacenter.iers.org/products/eop/rapid/standard/finals2000A.all",
  "https://maia.usno.navy.mil/ser7/finals2000A.all",
  `${CDDIS}/usno_finals.erp`,
];
const DEFAULT_LEAP_SECONDS = [
  "https://hpiers.obspm.fr/iers/bul/bulc/Leap_Second.dat",
  "https://data.iana.org/time-zones/tzdb/leap-seconds.list",
  `${CDDIS}/ut1ls.dat`,
  "/usr/share/zoneinfo/leap-seconds.list",
];

export interface EopTablesOptions extends Omit<TableOptions, "signal"> {
  /** Paths or addresses, tried in turn. By default `DIFX_EOPS`, or without that the IERS, the USNO and CDDIS. */
  readonly eop?: readonly string[] | undefined;
  /** The same, by default `DIFX_UT1LS` or public tables; or one fixed value of TAI−UTC. */
  readonly leapSeconds?: readonly string[] | number | undefined;
  /** By default `process.env`. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
}

function lacksDays({ rows, diagnostics }: EopTable, mjd: number | undefined): string | undefined {
  if (diagnostics.some(({ code }) => code === "EOP_TRUNCATED")) return "the table is cut short";
  if (mjd === undefined) return undefined;
  const near = rows.filter((row) => Math.abs(row.mjd - Math.round(mjd)) <= 2).length;
  return near < 5 ? `the table has ${near} of the 5 days around MJD ${Math.round(mjd)}` : undefined;
}

/** Earth orientation and leap seconds from files or the network. A failed read keeps what was read before. */
export class EopTables {
  /** Where each table is looked for, in order. A fixed TAI−UTC has no source. */
  readonly sources: { readonly eop: readonly string[]; readonly leapSeconds: readonly string[] };
  readonly #options: EopTablesOptions;
  readonly #fixed: LeapSeconds | undefined;
  #eop: TableCopy<EopTable> | undefined;
  #leapSeconds: TableCopy<LeapSeconds> | undefined;
  #failures: readonly SourceFailure[] = [];
  #updating: Promise<unknown> = Promise.resolve();

  /**
   * Reads nothing until `update` is called.
   * @throws `BAD_LEAP_SECONDS` for an impossible fixed value.
   */
  constructor(options: EopTablesOptions = {}) {
    const { env = process.env, eop, leapSeconds } = options;
    const isFixed = typeof leapSeconds === "number";
    this.#options = options;
    this.#fixed = isFixed ? fixedLeapSeconds(leapSeconds) : undefined;
    this.sources = {
      eop: eop ?? (env.DIFX_EOPS ? [env.DIFX_EOPS] : DEFAULT_EOP),
      leapSeconds: isFixed ? [] : (leapSeconds ?? (env.DIFX_UT1LS ? [env.DIFX_UT1LS] : DEFAULT_LEAP_SECONDS)),
    };
  }

  get eop(): TableCopy<EopTable> | undefined {
    return this.#eop;
  }

  get leapSeconds(): TableCopy<LeapSeconds> | undefined {
    return this.#leapSeconds;
  }

  /** Reads both tables again, and gives the sources that failed. With `mjd`, a table that lacks its days is passed over. */
  update(
    options: { readonly mjd?: number | undefined; readonly signal?: AbortSignal | undefined } = {},
  ): Promise<readonly SourceFailure[]> {
    // One at a time, so that a slow read cannot replace a later one.
    const update = this.#updating.then(() => this.#read(options.mjd, options.signal));
    this.#updating = update.catch(() => undefined);
    return update;
  }

  /** Updates every `seconds` until the signal aborts. Other calls of `update` leave its rhythm alone. */
  async *keepUpdated({
    seconds = 3600,
    signal,
  }: {
    readonly seconds?: number | undefined;
    readonly signal: AbortSignal;
  }): AsyncGenerator<readonly SourceFailure[]> {
    if (!(seconds > 0)) throw new DifxError("BAD_PERIOD", `tables cannot be read every ${seconds} s`);
    try {
      while (true) {
        await sleep(timerDelay(seconds), undefined, { signal });
        yield await this.update({ signal });
      }
    } catch (error) {
      if (!signal.aborted) throw error;
    }
  }

  /**
   * The five days around a time.
   * @throws `NO_EOP` or `NO_LEAP_SECONDS` if that table has never been read, with the reasons.
   */
  select(mjd: number): EopSelection {
    const leapSeconds = this.#fixed ?? this.#leapSeconds?.table;
    if (this.#eop && leapSeconds) return selectEop(this.#eop.table, leapSeconds, mjd);
    const why = this.#failures.map(({ message }) => message).join("; ") || "none has been downloaded";
    throw this.#eop
      ? new DifxError("NO_LEAP_SECONDS", `there is no table of leap seconds: ${why}`)
      : new DifxError("NO_EOP", `there is no table of Earth orientation: ${why}`);
  }

  async #read(mjd: number | undefined, signal: AbortSignal | undefined): Promise<readonly SourceFailure[]> {
    const options = { ...this.#options, signal };
    const eopKind: TableKind<EopTable> = {
      sources: this.sources.eop,
      parse: parseEop,
      shortcoming: (table) => lacksDays(table, mjd),
    };
    const leapKind: TableKind<LeapSeconds> = {
      sources: this.sources.leapSeconds,
      parse: parseLeapSeconds,
      shortcoming: ({ diagnostics }) => diagnostics[0]?.message,
    };
    const [eop, leapSeconds] = await Promise.all([
      readTable(eopKind, this.#eop, options),
      readTable(leapKind, this.#leapSeconds, options),
    ]);
    this.#eop = eop.copy;
    this.#leapSeconds = leapSeconds.copy;
    this.#failures = [...eop.failures, ...leapSeconds.failures];
    return this.#failures;
  }
}
