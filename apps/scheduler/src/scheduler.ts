import { writeFile } from "node:fs/promises";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { DifxError, messageOf } from "@difx/text";
import type { Role } from "./core/answers.js";
import { buildServer } from "./http/server.js";
import type { SchedulerOptions } from "./options.js";
import { EventHub } from "./service/event-hub.js";
import { type OnClose, openService } from "./service/service.js";
import { keepToken } from "./service/tokens.js";

/** A service that is listening. */
export interface Scheduler {
  /** Such as `http://127.0.0.1:50280`. It is also written to the file `url` in the state folder. */
  readonly url: string;
  readonly port: number;
  readonly tokens: Readonly<Record<Role, string>>;
  /** Reads the settings and the cluster file again. */
  reload(): Promise<void>;
  /** Stops no job: the next start takes up those that are running. */
  close(): Promise<void>;
}

function urlOf({ address, port }: AddressInfo, isSecure: boolean): string {
  const host =
    address === "0.0.0.0" || address === "::"
      ? "127.0.0.1"
      : address.includes(":")
        ? `[${address}]`
        : address;
  return `http${isSecure ? "s" : ""}://${host}:${port}`;
}

async function open(options: SchedulerOptions, onClose: OnClose): Promise<Omit<Scheduler, "close">> {
  // A service that cannot listen must not have launched anything.
  let isStarting = true;
  const service = await openService(options, onClose, () => isStarting);
  const tokens = {
    operator: await keepToken(options.tokenFile ?? join(options.state, "token")),
    "read-only": await keepToken(join(options.state, "token-read-only")),
  };
  const hub = new EventHub(service);
  onClose(() => hub.close());
  const server = await buildServer(service, hub, tokens);
  onClose(() => server.close());
  const { address, port, tlsKey } = service.settings.now.scheduler;
  await server.listen({ host: address, port }).catch((error) => {
    throw error.syscall
      ? new DifxError("CANNOT_LISTEN", `cannot listen on ${address}:${port}: ${messageOf(error)}`)
      : error;
  });
  const bound = server.server.address() as AddressInfo;
  const url = urlOf(bound, tlsKey !== undefined);
  // A full disk must not keep running jobs from being watched and stopped.
  await writeFile(join(options.state, "url"), `${url}\n`).catch((error) =>
    service.notices.tell("warning", messageOf(error)),
  );
  isStarting = false;
  service.schedule.configure({});
  return { url, port: bound.port, tokens, reload: () => service.settings.reload() };
}

/**
 * Starts the service, and takes up the queue that its state folder holds.
 * @throws `STORE_IN_USE` if another has that folder; `CANNOT_LISTEN`, `BAD_TLS`, `BAD_TOKEN_FILE` and the like.
 */
export async function startScheduler(options: SchedulerOptions): Promise<Scheduler> {
  const steps: (() => unknown)[] = [() => options.host.close()];
  let closed: Promise<void> | undefined;
  const close = (): Promise<void> => {
    closed ??= (async (): Promise<void> => {
      for (const step of steps.toReversed()) await step();
    })();
    return closed;
  };
  try {
    return { ...(await open(options, (step) => steps.push(step))), close };
  } catch (error) {
    await close();
    throw error;
  }
}
