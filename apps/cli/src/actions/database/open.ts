import { loadSettings, type Settings } from "@difx/settings";
import { Difxdb } from "@difx/store/difxdb";
import type { GlobalOptions } from "../../session.js";
import { type SettingsFlags, settingsFile } from "../../settings-defaults.js";

export type DatabaseFlags = GlobalOptions & SettingsFlags & { readonly timeout?: number };

export async function databaseSettings(flags: DatabaseFlags): Promise<Settings["database"]> {
  return (await loadSettings({ file: settingsFile(flags) })).settings.database;
}

/** Works whether or not `database.use` is on, so that a connection can be tried first. */
export async function withDatabase<T>(
  flags: DatabaseFlags,
  work: (database: Difxdb, settings: Settings["database"]) => Promise<T>,
): Promise<T> {
  const settings = await databaseSettings(flags);
  // The password is not enumerable.
  const database = new Difxdb({ ...settings, password: settings.password, timeoutSeconds: flags.timeout });
  try {
    return await work(database, settings);
  } finally {
    await database.close();
  }
}
