import type { Host, HostInfo } from "@difx/host/core";
import type { Limits } from "../limits.js";
import type { AllowLists, ServerOptions } from "../options.js";
import { Turns } from "../waiting.js";
import { Claims } from "./claims.js";
import { Roots } from "./roots.js";

/** What the guarded hosts of all of a server's clients share. */
export interface Rules {
  /** The real host. Nothing outside the guard may reach it on a client's behalf. */
  readonly host: Host;
  readonly roots: Roots;
  readonly claims: Claims;
  readonly allow: AllowLists;
  readonly token: string | undefined;
  readonly programs: Turns;
  /** Aborted when the server closes. */
  readonly signal: AbortSignal;
}

export async function openRules(
  options: ServerOptions,
  { info, limits, signal }: { info: HostInfo; limits: Limits; signal: AbortSignal },
): Promise<Rules> {
  return {
    host: options.host,
    roots: await Roots.open(options, info),
    claims: new Claims(limits.busyMs),
    allow: options.allow ?? {},
    token: options.token,
    programs: new Turns(limits.programs),
    signal,
  };
}
