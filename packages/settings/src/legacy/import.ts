import type { ReadOptions, TextInput } from "@difx/text";
import type { SettingValues } from "../types.js";
import { importDatabase, importServer, importSite, importTables } from "./connections.js";
import { readElements } from "./elements.js";
import { importPreparing } from "./preparing.js";
import { type LeftOut, LegacyReader } from "./reader.js";
import { importRunning } from "./running.js";

export interface LegacyImport {
  /** What the file says, for `saveSettings`. It may hold a password: show values through `shownValue`. */
  readonly changes: SettingValues;
  readonly leftOut: readonly LeftOut[];
}

/** Elements that have no setting here, and why. */
const UNSUPPORTED: readonly (readonly [RegExp, string])[] = [
  [
    /^(difxHome|resourcesFile|jaxbPackage|reportLoc|statusValidDuration|loggingEnabled|dbUrl|dbVersion|allNodesCheck|stagingArea|useStagingArea|defaultNamesScanBasedJobNames)$/,
    "it is a leftover of the Java program",
  ],
  [/^difxControl(User|PWD)$/, "a guiServer takes no login"],
  [
    /^(difxRelay|channelAllData$|difxTransferPort|bufferSize$|timeout$|requestSpecificMessages$|selectedMessage$)/,
    "connections and buffers need no tuning",
  ],
  [/^dbAutoUpdate/, "the database is neither MySQL nor PostgreSQL"],
  [/^defaultNames(Data|VSN)Format$/, "each station's format is taken from the schedule"],
  [/^correlation(Apply)?N(FFT)?Chan$/, "channels follow from the spectral resolutions"],
  [/^correlationTime(Sum|N)$/, "the pace of jobs is measured afresh"],
  [
    /^(defaultNames.*(Location|Source|SourceChoice)|jobLocationDefaults.*)$/,
    "it is what was last typed in a dialog",
  ],
  [/^(windowConfig|queueShow|job[A-Z]|hardware[A-Z])/, "it is about the GUI's windows and columns"],
];

/**
 * Reads a guiSettings.xml of any version of the DiFX GUI. What is missing, empty or zero changes nothing.
 * @throws `ParseError` with the code `BAD_GUI_SETTINGS` or `TOO_LARGE`.
 */
export function importGuiSettings(input: TextInput, options: ReadOptions = {}): LegacyImport {
  const file = new LegacyReader(readElements(input, options));
  for (const part of [importServer, importRunning, importPreparing, importTables, importDatabase, importSite])
    part(file);
  for (const name of [...file.unread]) {
    const reason = UNSUPPORTED.find(([pattern]) => pattern.test(name))?.[1];
    file.leave(name, reason ? "unsupported" : "unknown", reason ?? "it is not a known element");
  }
  return { changes: file.changes, leftOut: [...file.leftOut.values()] };
}
