/** Where the database is. The settings group `database` has this shape. */
export interface DifxdbOptions {
  /** `mysql` covers MariaDB. */
  readonly system: "mysql" | "postgresql";
  readonly host: string;
  /** Unset, 3306 for MySQL and 5432 for PostgreSQL. */
  readonly port?: number | undefined;
  readonly user: string;
  /** May be non-enumerable, so pass the options on as they are: a spread would lose it. */
  readonly password?: string | undefined;
  readonly name: string;
  /** How often a `DifxdbWatcher` reads. Unset, only on request. */
  readonly updateSeconds?: number | undefined;
  /** The longest wait for a connection or for any one answer. Default 20. */
  readonly timeoutSeconds?: number | undefined;
}

export interface DifxdbLists {
  readonly experimentStatuses: readonly { readonly name: string; readonly code: number }[];
  readonly jobStatuses: readonly { readonly name: string; readonly active: boolean }[];
  readonly passTypes: readonly { readonly name: string }[];
}

/** In every row, times are ISO 8601 in UTC, and what the database does not hold is `undefined`. */
export interface DifxdbExperiment {
  readonly id: number;
  readonly name: string;
  readonly number: number;
  readonly status: string | undefined;
  readonly directory: string | undefined;
  readonly vexFile: string | undefined;
  readonly createdAt: string | undefined;
}

export interface DifxdbPass {
  readonly id: number;
  readonly name: string;
  readonly type: string | undefined;
  readonly experimentId: number;
  readonly experiment: string | undefined;
}

export interface DifxdbJob {
  readonly id: number;
  /** The .input's name without its ending. */
  readonly name: string;
  readonly input: string;
  readonly passId: number;
  readonly pass: string | undefined;
  readonly experiment: string | undefined;
  readonly status: string | undefined;
  /** The site's own number for that status. */
  readonly statusId: number;
  readonly number: number;
  readonly priority: number | undefined;
  /** MySQL sites keep this in single precision, which is good to three minutes. */
  readonly startMjd: number;
  readonly durationSeconds: number;
  readonly difxVersion: string;
  readonly antennas: number;
  readonly foreignAntennas: number;
  readonly dutyCycle: number | undefined;
  readonly queuedAt: string | undefined;
  readonly startedAt: string | undefined;
  readonly endedAt: string | undefined;
  readonly speedUp: number | undefined;
  readonly outputFile: string | undefined;
  readonly outputBytes: number | undefined;
}

export interface DifxdbModule {
  readonly id: number;
  readonly vsn: string;
  readonly capacity: number;
  readonly dataRate: number;
  readonly scans: number | undefined;
  readonly station: string | undefined;
  /** Its place in the library. */
  readonly slot: string | undefined;
  readonly experiments: readonly string[];
}

/** In every filter, names may hold `*` and `?`, case is ignored, and all that is given must hold. */
export interface ExperimentFilter {
  readonly name?: string | undefined;
  /** Any of these. */
  readonly status?: readonly string[] | undefined;
}

export interface PassFilter {
  readonly name?: string | undefined;
  readonly experiment?: string | undefined;
  readonly type?: readonly string[] | undefined;
}

export interface JobFilter {
  readonly name?: string | undefined;
  readonly experiment?: string | undefined;
  readonly pass?: string | undefined;
  readonly passType?: readonly string[] | undefined;
  readonly status?: readonly string[] | undefined;
  /** Whether the site counts the job's status as active. */
  readonly active?: boolean | undefined;
  readonly difxVersion?: string | undefined;
  /** Bounds on the observation's start. */
  readonly fromMjd?: number | undefined;
  readonly toMjd?: number | undefined;
  /** Only the newest so many. */
  readonly limit?: number | undefined;
}

export interface ModuleFilter {
  readonly vsn?: string | undefined;
  readonly experiment?: string | undefined;
}

export interface DifxdbTest {
  /** Such as `mysql://difx@localhost:3306/difxdb`. It never holds the password. */
  readonly address: string;
  readonly serverVersion: string;
  /** Such as `1.8`; `undefined` for the oldest tables, which record none. */
  readonly schemaVersion: string | undefined;
  readonly jobs: number;
}

export interface DifxdbApplied {
  /** How many moves and deletions found nothing to act on. That is no error, since it is what a repeat finds. */
  readonly missed: number;
}
