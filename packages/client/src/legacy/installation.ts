import { HostError, type HostFiles, type HostInfo, type ProgramChoice } from "@difx/host/core";
import { messageOf } from "@difx/text";
import { split } from "shlex";
import type { Channel } from "../link/channel.js";
import { list } from "./listing.js";
import { quoted } from "./shell.js";
import { userOf } from "./transfer.js";

type Machine = Pick<HostInfo, "name" | "cores">;

/** The words of a command as a shell would split them. They are quoted again before they are sent. */
export function wordsOf(what: string, text: string): string[] {
  try {
    return split(text);
  } catch (error) {
    throw new HostError("BAD_REQUEST", `${what} cannot be read: ${messageOf(error)}`);
  }
}

function ownVersion({ server }: Channel): string | undefined {
  return [server.environment.DIFX_LABEL, server.environment.DIFX_VERSION].find(
    (label) => label && server.versions.includes(label),
  );
}

/** The words before every DiFX program. With no choice made, the script of the server's own version if it has one. */
export function scriptOf(channel: Channel, { version, executeScript }: ProgramChoice): string[] {
  const { base, versions } = channel.server;
  if (version !== undefined && !versions.includes(version)) {
    const found = versions.join(", ") || "none, since $DIFX_BASE/bin has no rungeneric script";
    throw new HostError("UNKNOWN_VERSION", `DiFX version "${version}" is not installed; found: ${found}`);
  }
  if (executeScript !== undefined) return wordsOf("the execute script", executeScript);
  const label = version ?? ownVersion(channel);
  return label === undefined ? [] : [`${base}/bin/rungeneric.${label}`];
}

/** Does work that runs DiFX's programs, which is given the script as it stands in the server's commands. */
export function withScript<T>(
  channel: Channel,
  choice: ProgramChoice,
  work: (prefix: string) => Promise<T>,
): Promise<T> {
  const prefix = scriptOf(channel, choice).map(quoted).join(" ");
  return channel.scripts.pass(() => {
    channel.connection.configure({ prefix });
    return work(prefix);
  }, prefix);
}

/** The handshake names neither the machine nor its cores, so they are looked up. */
export async function inspectMachine(
  channel: Channel,
  files: Pick<HostFiles, "readFile">,
  address: string,
): Promise<Machine> {
  const fromFile = (): Promise<string | undefined> =>
    files.readFile("/etc/hostname", { maxBytes: 4096 }).then(
      (bytes) => /^\w[\w.-]*$/m.exec(Buffer.from(bytes).toString())?.[0],
      () => undefined,
    );
  const [name, cpus] = await Promise.all([
    channel.server.environment.HOSTNAME || fromFile(),
    channel.original ? list(channel, "/sys/devices/system/cpu/cpu[0-9]*", "-d") : [],
  ]);
  return { name: name ?? address, cores: cpus.length || undefined };
}

export function describeServer(channel: Channel, machine: Machine, choice: ProgramChoice): HostInfo {
  const { base, versions, environment } = channel.server;
  const executeScript = scriptOf(channel, choice);
  // What another script sets cannot be asked, and the server's own version would be a wrong answer.
  const { DIFX_VERSION: _version, DIFX_LABEL: _label, ...withoutVersion } = environment;
  const isOwn = executeScript.length === 0 || executeScript.join(" ") === scriptOf(channel, {}).join(" ");
  return {
    ...machine,
    user: userOf(channel),
    base: base || undefined,
    versions,
    executeScript,
    environment: isOwn ? environment : withoutVersion,
  };
}
