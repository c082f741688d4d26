import { join } from "node:path";
import { EopTables, type SourceFailure, type TableCopy } from "@difx/jobs";
import { shownValue } from "@difx/settings";
import { messageOf } from "@difx/text";
import type { TableAnswer, TablesAnswer } from "../core/answers.js";
import type { SchedulerOptions } from "../options.js";
import type { LiveSettings } from "./live-settings.js";
import type { Notices } from "./notices.js";

function describe(sources: readonly string[], copy: TableCopy<unknown> | undefined): TableAnswer {
  const read = copy && { source: copy.source, at: copy.readAt, cached: copy.cached };
  return { sources: shownValue("tables.eop", sources) as string[], read };
}

/** The tables of Earth orientation and leap seconds that the settings name. */
export class Tables {
  current: EopTables = new EopTables();
  #failures: readonly string[] = [];
  #chosen = "";
  #ending = new AbortController();
  #reading: Promise<void> | undefined;

  constructor(
    private readonly settings: LiveSettings,
    private readonly notices: Notices,
    private readonly options: Pick<SchedulerOptions, "state" | "simulated" | "settings">,
  ) {}

  /** Takes up the settings and, if they have changed, reads the tables in the background. */
  configure(): void {
    const { tables } = this.settings.now;
    if (JSON.stringify(tables) === this.#chosen) return;
    this.#chosen = JSON.stringify(tables);
    this.close();
    this.#ending = new AbortController();
    const { state, simulated, settings } = this.options;
    const leapSeconds = tables.taiUtc ?? tables.leapSeconds;
    // A simulated observatory downloads nothing from the public services.
    const offline = tables.offline || (simulated && !(tables.eop && leapSeconds !== undefined));
    const cacheDirectory = join(state, "tables");
    this.current = new EopTables({ ...tables, leapSeconds, offline, cacheDirectory, env: settings?.env });
    void this.update();
    if (tables.updateSeconds) void this.#keepUpdated(tables.updateSeconds, this.#ending.signal);
  }

  /** Reads the tables now. A failure is told, and keeps the earlier data. */
  update(): Promise<void> {
    const { signal } = this.#ending;
    this.#reading = this.current.update({ signal }).then(
      (failures) => this.#note(failures),
      (error) => (signal.aborted ? undefined : this.notices.tell("error", messageOf(error))),
    );
    return this.#reading;
  }

  /** The tables, once the read that is under way has ended. */
  async ready(): Promise<EopTables> {
    await this.#reading;
    return this.current;
  }

  describe(): TablesAnswer {
    const { sources, eop, leapSeconds } = this.current;
    return {
      eop: describe(sources.eop, eop),
      leapSeconds: describe(sources.leapSeconds, leapSeconds),
      failures: this.#failures,
    };
  }

  close(): void {
    this.#ending.abort();
  }

  async #keepUpdated(seconds: number, signal: AbortSignal): Promise<void> {
    for await (const failures of this.current.keepUpdated({ seconds, signal })) this.#note(failures);
  }

  #note(failures: readonly SourceFailure[]): void {
    this.#failures = failures.map(({ message }) => message);
    if (failures.length > 0 && !this.options.simulated)
      this.notices.tell("warning", this.#failures.join("; "));
  }
}
