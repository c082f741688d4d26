import type { TcpAddress } from "@difx/transport-tcp";
import { ClientError } from "./errors.js";

const SERVER_PORT = 50_200;

function portFrom(source: string, text: string): number {
  const port = /^\d+$/.test(text) ? Number(text) : 0;
  if (port >= 1 && port <= 65_535) return port;
  throw new ClientError("BAD_ADDRESS", `${source} is "${text}"; it must be a whole number from 1 to 65535`);
}

/** Fills in what is not given from `DIFX_CONTROL_HOST`, and `DIFX_CONTROL_PORT` or else `DIFX_MESSAGE_PORT`. */
export function serverAddress(
  given: { readonly host?: string | undefined; readonly port?: number | undefined },
  env: Readonly<Record<string, string | undefined>>,
): TcpAddress {
  const host = given.host || env.DIFX_CONTROL_HOST?.trim() || "localhost";
  if (given.port !== undefined) return { host, port: portFrom("the port", String(given.port)) };
  const variable = ["DIFX_CONTROL_PORT", "DIFX_MESSAGE_PORT"].find((name) => env[name]?.trim());
  return { host, port: variable ? portFrom(variable, env[variable]?.trim() ?? "") : SERVER_PORT };
}
