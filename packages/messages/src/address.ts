import { DifxError } from "@difx/text";
import { excerpt } from "./faults.js";

/** Where DiFX's messages are sent. */
export interface MessageAddress {
  /** A multicast group, or a unicast address. */
  readonly group: string;
  readonly port: number;
}

/** No leading zeros: DiFX's C library would read them as octal. */
const OCTET = String.raw`(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)`;
const IPV4 = new RegExp(String.raw`^${OCTET}(?:\.${OCTET}){3}$`);

/** Whether this is a dotted address in 224.0.0.0/4. */
export function isMulticast(group: string): boolean {
  return IPV4.test(group) && Number.parseInt(group, 10) >> 4 === 0b1110;
}

/**
 * The address that `DIFX_MESSAGE_GROUP` and `DIFX_MESSAGE_PORT` name in an environment such as `process.env`.
 * Where they are unset or empty it is 224.2.2.1 and 50200.
 * @throws `BAD_MESSAGE_ADDRESS` for a value that DiFX could not use.
 */
export function messageAddress(env: Readonly<Record<string, string | undefined>>): MessageAddress {
  const group = env.DIFX_MESSAGE_GROUP?.trim() || "224.2.2.1";
  const port = env.DIFX_MESSAGE_PORT?.trim() || "50200";
  if (!IPV4.test(group)) {
    throw new DifxError(
      "BAD_MESSAGE_ADDRESS",
      `DIFX_MESSAGE_GROUP is ${excerpt(group)}; it must be a dotted IPv4 address, such as 224.2.2.1 or 127.0.0.1`,
    );
  }
  if (!/^\d+$/.test(port) || Number(port) < 1 || Number(port) > 65535) {
    throw new DifxError(
      "BAD_MESSAGE_ADDRESS",
      `DIFX_MESSAGE_PORT is ${excerpt(port)}; it must be a whole number from 1 to 65535`,
    );
  }
  return { group, port: Number(port) };
}
