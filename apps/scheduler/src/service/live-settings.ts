import { randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import {
  findSetting,
  type LoadOptions,
  loadSettings,
  type ResolvedSettings,
  SETTINGS,
  type SettingPath,
  type Settings,
  type SettingValues,
  saveSettings,
  settingsPath,
} from "@difx/settings";
import { DifxError, messageOf } from "@difx/text";
import type { SettingsAnswer } from "../core/answers.js";

const AT_START = "it is read when the service starts; change it in the settings file, and restart";
const BEYOND_ROOTS = "it can reach outside the service's roots, so only the settings file can change it";

/** A token lets an operator run jobs in the roots. It must not be a way to run other programs or read other files. */
const LOCKS: readonly (readonly [RegExp, string])[] = [
  [/^(server\.|messages\.|scheduler\.(address|port|hostNames|tls|state|roots|readRoots|url))/, AT_START],
  [
    /^(difx\.(executeScript|base|calcProgram)|job\.(afterSuccess|monitor)|machines\.clusterFile)$/,
    BEYOND_ROOTS,
  ],
  [/^(slurm\.(options|template|srunOptions)|scheduler\.webhook)$/, BEYOND_ROOTS],
];

/** Where the saved password would be sent. */
const DATABASE_ADDRESS: readonly SettingPath[] = ["database.system", "database.host", "database.port"];

/** The settings of a running service. */
export class LiveSettings {
  readonly file: string;
  revision: string = randomUUID();
  readonly #listeners: (() => void | Promise<void>)[] = [];
  /** Whether the settings came from a file, and not only from the defaults. */
  #hasFile: boolean;
  #problem: string | undefined;

  private constructor(
    private readonly sources: LoadOptions,
    public resolved: ResolvedSettings,
  ) {
    this.file = sources.file ?? settingsPath(sources.env);
    this.#hasFile = existsSync(this.file);
  }

  static async load(sources: LoadOptions = {}): Promise<LiveSettings> {
    return new LiveSettings(sources, await loadSettings(sources));
  }

  get now(): Settings {
    return this.resolved.settings;
  }

  /** Calls `listener` after each change. */
  onChange(listener: () => void | Promise<void>): void {
    this.#listeners.push(listener);
  }

  /** Why the API may not change a setting. */
  whyLocked(path: SettingPath): string | undefined {
    const origin = this.resolved.origins[path];
    if (origin.kind === "flag") return "an option of the service's command sets it";
    if (origin.kind === "environment") return `the variable ${origin.variable} sets it`;
    return LOCKS.find(([paths]) => paths.test(path))?.[1];
  }

  describe(): SettingsAnswer {
    const { shown, origins, warnings } = this.resolved;
    const settings = SETTINGS.map((info) => {
      const { path } = info;
      return { ...info, value: shown[path], origin: origins[path], locked: this.whyLocked(path) };
    });
    return { file: this.file, exists: existsSync(this.file), problem: this.#problem, settings, warnings };
  }

  /** Saves all the changes or none. `undefined` puts a setting back to its default. */
  async change(changes: SettingValues): Promise<void> {
    for (const name of Object.keys(changes)) {
      const why = this.whyLocked(findSetting(name).path);
      if (why) throw new DifxError("LOCKED_SETTING", `${name} cannot be changed here: ${why}`);
    }
    const isMoved = (path: SettingPath): boolean =>
      path in changes && (changes[path] ?? findSetting(path).default) !== this.resolved.shown[path];
    if (DATABASE_ADDRESS.some(isMoved) && this.now.database.password && !("database.password" in changes)) {
      throw new DifxError("BAD_SETTING", "give database.password again with a new address, or unset it");
    }
    await saveSettings(this.file, this.#isLost() ? { ...this.#savedValues(), ...changes } : changes);
    await this.reload();
  }

  /** Reads the file again. If it is bad or has gone, the settings stay as they are. */
  async reload(): Promise<void> {
    try {
      if (this.#isLost()) throw new DifxError("NOT_FOUND", `${this.file}: no such file`);
      this.resolved = await loadSettings(this.sources);
      this.#hasFile = existsSync(this.file);
      this.#problem = undefined;
    } catch (error) {
      this.#problem = messageOf(error);
      throw error;
    } finally {
      this.revision = randomUUID();
    }
    for (const listener of this.#listeners) await listener();
  }

  #isLost(): boolean {
    return this.#hasFile && !existsSync(this.file);
  }

  /** What the file gave when it was last read. */
  #savedValues(): SettingValues {
    const saved = SETTINGS.filter(({ path }) => this.resolved.origins[path].kind === "file");
    return Object.fromEntries(
      saved.map(({ path, group, name }) => [path, Reflect.get(this.now[group], name)]),
    );
  }
}
