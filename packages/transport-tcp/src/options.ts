import { TcpError } from "./errors.js";

/** A host and a port. */
export interface TcpAddress {
  /** A name, or an IPv4 or IPv6 address. */
  readonly host: string;
  readonly port: number;
}

/** How a connection behaves once it is open. A time-out of 0 means none. */
export interface ConnectionOptions {
  /** Fails the connection after this long with no byte in either direction. By default never. */
  readonly idleTimeoutMs?: number | undefined;
  /** Fails the connection when a write has had to wait this long. By default never. */
  readonly writeTimeoutMs?: number | undefined;
  /** How long `close` waits for queued bytes to go. By default 5 s. */
  readonly closeTimeoutMs?: number | undefined;
  /** Writes wait once this much is queued. By default 256 KiB. */
  readonly highWaterBytes?: number | undefined;
  /** A write that finds more than this queued fails the connection. By default 128 MiB. */
  readonly maxQueuedBytes?: number | undefined;
  /** Lets writing go on after the peer has ended its half. By default the connection then closes. */
  readonly halfOpen?: boolean | undefined;
}

export type Settings = { readonly [Key in keyof ConnectionOptions]-?: NonNullable<ConnectionOptions[Key]> };

/** The default for `most` is the longest delay that a timer takes. */
export function wholeNumber(name: string, value: number, least: number, most = 2 ** 31 - 1): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new TcpError("BAD_OPTION", `${name} must be a whole number from ${least} to ${most}, not ${value}`);
}

export function settingsOf(options: ConnectionOptions): Settings {
  return {
    idleTimeoutMs: wholeNumber("idleTimeoutMs", options.idleTimeoutMs ?? 0, 0),
    writeTimeoutMs: wholeNumber("writeTimeoutMs", options.writeTimeoutMs ?? 0, 0),
    closeTimeoutMs: wholeNumber("closeTimeoutMs", options.closeTimeoutMs ?? 5000, 0),
    highWaterBytes: wholeNumber("highWaterBytes", options.highWaterBytes ?? 256 * 1024, 1),
    maxQueuedBytes: wholeNumber("maxQueuedBytes", options.maxQueuedBytes ?? 128 * 2 ** 20, 1),
    halfOpen: options.halfOpen ?? false,
  };
}

/** An empty host is refused, since Node would take it for every interface or for this machine. */
export function checkAddress({ host, port }: TcpAddress, leastPort: number): TcpAddress {
  if (!host) throw new TcpError("BAD_OPTION", "host must not be empty");
  return { host, port: wholeNumber("port", port, leastPort, 65_535) };
}

/** As `host:port`, with an IPv6 address in brackets. */
export function formatAddress({ host, port }: TcpAddress): string {
  return host.includes(":") ? `[${host}]:${port}` : `${host}:${port}`;
}
