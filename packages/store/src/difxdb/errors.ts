import { DifxError, messageOf } from "@difx/text";
import type { DifxdbOptions } from "./types.js";

export type DifxdbErrorCode =
  /** The server cannot be reached, has gone, or did not answer in time. */
  | "NO_CONNECTION"
  /** The server refuses the user or the password. */
  | "ACCESS_DENIED"
  /** The user is let in, but lacks a right on a table. */
  | "NOT_PERMITTED"
  | "NO_DATABASE"
  | "NO_TABLES"
  | "NOT_EMPTY"
  /** A filter names a status or type that the site does not have. */
  | "UNKNOWN_NAME"
  | "BAD_CHANGE"
  /** The tables cannot take this change, and trying again will not help. */
  | "REJECTED"
  /** Anything else that the server reports, such as a deadlock or a full disk. */
  | "SERVER_ERROR"
  | "CLOSED";

export class DifxdbError extends DifxError<DifxdbErrorCode> {
  override readonly name = "DifxdbError";
}

export function portOf(options: Pick<DifxdbOptions, "system" | "port">): number {
  return options.port ?? (options.system === "mysql" ? 3306 : 5432);
}

/** Such as `mysql://difx@localhost:3306/difxdb`, for people to read. It never holds the password. */
export function difxdbAddress(options: DifxdbOptions): string {
  const host = options.host.includes(":") ? `[${options.host}]` : options.host;
  return `${options.system}://${options.user}@${host}:${portOf(options)}/${options.name}`;
}

const MYSQL_NUMBERS: readonly (readonly [DifxdbErrorCode, readonly number[]])[] = [
  ["ACCESS_DENIED", [1044, 1045, 1130, 1251, 1698, 1820, 1862, 3118, 4151]],
  ["NOT_PERMITTED", [1142, 1143, 1227]],
  ["NO_DATABASE", [1049]],
  ["NO_TABLES", [1146]],
  ["NO_CONNECTION", [1040, 1053, 1927, 4031]],
  // Truncation, letters outside a column's character set, a site's own required column or check, and triggers.
  ["REJECTED", [1265, 1267, 1270, 1271, 1364, 1366, 1644, 3819, 3854, 3988]],
];

const SQL_STATES: readonly (readonly [DifxdbErrorCode, RegExp])[] = [
  ["ACCESS_DENIED", /^28/],
  ["NOT_PERMITTED", /^42501/],
  ["NO_DATABASE", /^3D/],
  ["NO_TABLES", /^42P01/],
  ["NO_CONNECTION", /^(08|57P|53300)/],
  ["REJECTED", /^(22|23|45|P0001)/],
];

interface DriverError {
  readonly code?: string;
  readonly errno?: number;
  readonly sqlState?: string;
  readonly sqlMessage?: string;
  readonly severity?: string;
}

function codeOf(error: DriverError): DifxdbErrorCode {
  // Only what the server itself has said carries one of these.
  if (!error.sqlMessage && !error.severity) return "NO_CONNECTION";
  const state = (error.severity ? error.code : error.sqlState) ?? "";
  return (
    MYSQL_NUMBERS.find(([, numbers]) => numbers.includes(error.errno ?? 0))?.[0] ??
    SQL_STATES.find(([, pattern]) => pattern.test(state))?.[0] ??
    "SERVER_ERROR"
  );
}

/** A driver's error in our terms. It is not kept as the cause, since it may hold the connection's settings. */
export function translate(error: unknown, options: DifxdbOptions, loggingIn: boolean): DifxdbError {
  if (error instanceof DifxdbError) return error;
  const address = difxdbAddress(options);
  const detail = messageOf(error) || String((error as DriverError).code);
  let code = codeOf(error as DriverError);
  // PostgreSQL's driver finds out by itself that it has no password to give.
  if (loggingIn && (code === "NOT_PERMITTED" || /^SASL.*password/.test(detail))) code = "ACCESS_DENIED";
  if (loggingIn && code === "REJECTED") code = "SERVER_ERROR";
  if (code === "NO_CONNECTION") return new DifxdbError(code, `no connection to ${address}: ${detail}`);
  if (code !== "ACCESS_DENIED") return new DifxdbError(code, `${address}: ${detail}`);
  return new DifxdbError(
    code,
    `access denied to ${address}: ${options.password ? detail : "no password is set"}`,
  );
}
