import { posix } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type Client, ClientError, type ConnectOptions, connect } from "@difx/client";
import { DifxError } from "@difx/text";
import { tell } from "../output.js";
import type { GlobalOptions, Session, SessionOptions } from "../session.js";
import { serverToken } from "./token-file.js";

/** The original is away for a moment after every job, which is not worth a line. */
const NOTEWORTHY_MS = 4000;
const RESTART_MS = 2000;

/** A command that follows a job at once may find the original being started again. */
async function connectSoon(options: ConnectOptions): Promise<Client> {
  for (const giveUpAt = Date.now() + RESTART_MS; ; await sleep(RESTART_MS / 5)) {
    try {
      return await connect(options);
    } catch (error) {
      if (!(error instanceof ClientError)) throw error;
      if (error.code === "CONNECT_FAILED" && Date.now() < giveUpAt) continue;
      const advice = error.code === "TOKEN_REQUIRED" ? "; give it with --token-file or DIFX_TOKEN" : "";
      throw new ClientError(error.code, error.message + advice);
    }
  }
}

function tellOfBreaks(client: Client): void {
  let timer: NodeJS.Timeout | undefined;
  let told = false;
  client.on("connection", ({ state, host, port }) => {
    if (state === "connected" || state === "closed") {
      if (told && state === "connected") tell(`${host}:${port} is back`);
      clearTimeout(timer);
      [timer, told] = [undefined, false];
      return;
    }
    timer ??= setTimeout(() => {
      told = true;
      const advice = client.server?.extended
        ? ""
        : "; the original guiServer must be started again after a job";
      tell(`waiting for ${host}:${port}, which does not answer${advice}`);
    }, NOTEWORTHY_MS).unref();
  });
}

/** What only the server's own command line can set. */
function refuseLocalSettings({ simulator, env = {} }: SessionOptions): void {
  const names = [
    ...Object.keys(env),
    ...(simulator?.speed || simulator?.faults ? ["the simulator's speed and faults"] : []),
  ];
  if (names.length === 0) return;
  throw new DifxError("BAD_REQUEST", `with --connect, it is the server that sets ${names.join(" and ")}`);
}

/** A session on the host behind `--connect`. */
export async function remoteSession(options: GlobalOptions, settings: SessionOptions): Promise<Session> {
  refuseLocalSettings(settings);
  const client = await connectSoon({
    ...options.connect,
    token: await serverToken(options.tokenFile),
    timeoutMs: (options.serverTimeout ?? 30) * 1000,
    reconnectMs: (options.reconnectTimeout ?? 60) * 1000,
  });
  // The stand-ins are found through a folder of their own, at the head of PATH.
  const simulated = /^[^:]*\/difx-simulator[^:]*(:|$)/.test(client.server?.environment.PATH ?? "");
  if (options.simulate && !simulated) {
    await client.close();
    throw new DifxError(
      "BAD_REQUEST",
      'this server runs the real DiFX; for --simulate, connect to "difx serve --simulate"',
    );
  }
  tellOfBreaks(client);
  const directory = options.remoteDir ?? process.cwd();
  return { host: client, client, simulated, locate: (path) => posix.resolve(directory, path) };
}
