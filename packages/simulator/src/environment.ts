import { delimiter } from "node:path";
import { directoryFolder } from "./cluster/folder.js";
import { launcherFolder } from "./launchers.js";
import { isPort, LOOPBACK, SIMULATOR_PORT } from "./loopback.js";
import {
  badSetting,
  type Environment,
  readSettings,
  type SimulatorSettings,
  settingsAsVariables,
} from "./settings.js";

/** Options of {@link simulatorEnvironment}. */
export interface SimulatorOptions extends SimulatorSettings {
  /** The loopback port that messages go to. */
  readonly port?: number | undefined;
  /** `MARK5_DIR_PATH`. By default that of the base environment, or else a folder of the simulator's own. */
  readonly mark5DirPath?: string | undefined;
}

/** A site's variables that name real programs, or places to send things, or that make a launcher look for one. */
const SITE_VARIABLES =
  /^(DIFXROOT|CALC_SERVER|DIFX_(BASE|PREFIX|LABEL|VERSION|CALC_PROGRAM|CALC_OPTIONS|MPIRUNOPTIONS|HEAD_NODE|BINARY_GROUP|BINARY_PORT)|OMPI_COMM_WORLD_.*)$/;

const DEFAULT_PATH = "/usr/local/bin:/usr/bin:/bin";

function portOf(options: SimulatorOptions, base: Environment): number {
  if (options.port !== undefined) {
    if (!isPort(options.port)) throw badSetting("the port", options.port, "a whole number from 1 to 65535");
    return options.port;
  }
  const port = Number(base.DIFX_MESSAGE_PORT);
  const onLoopback = /^127\.\d+\.\d+\.\d+$/.test(base.DIFX_MESSAGE_GROUP?.trim() ?? "");
  return onLoopback && isPort(port) ? port : SIMULATOR_PORT;
}

/**
 * A copy of `base` in which DiFX's programs are the stand-ins and messages stay on loopback.
 * `DIFX_SIMULATE_*` variables in `base` hold where `options` is silent.
 * @throws `DifxError` with the code `BAD_SETTING`, `NO_FOLDER` or `NOT_BUILT`.
 */
export function simulatorEnvironment(
  options: SimulatorOptions = {},
  base: Environment = process.env,
): Record<string, string> {
  const kept = Object.entries(base).filter(
    (entry): entry is [string, string] => entry[1] !== undefined && !SITE_VARIABLES.test(entry[0]),
  );
  const env = { ...Object.fromEntries(kept), ...settingsAsVariables(options) };
  // A mistake is better reported here than by every job.
  readSettings(env);
  const folder = launcherFolder();
  const rest = (base.PATH || DEFAULT_PATH).split(delimiter).filter((entry) => entry !== folder);
  const port = portOf(options, base);
  return {
    ...env,
    PATH: [folder, ...rest].join(delimiter),
    DIFX_MESSAGE_GROUP: LOOPBACK,
    DIFX_MESSAGE_PORT: String(port),
    MARK5_DIR_PATH: options.mark5DirPath || base.MARK5_DIR_PATH || directoryFolder(port),
  };
}
