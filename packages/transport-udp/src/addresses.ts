import { lookup } from "node:dns/promises";
import { isIPv4 } from "node:net";
import { networkInterfaces } from "node:os";
import { printable } from "@difx/text";
import { systemError, udpError } from "./errors.js";

/** Whether a dotted address is in 224.0.0.0/4. */
export function isGroup(address: string): boolean {
  const first = Number.parseInt(address, 10);
  return first >= 224 && first <= 239;
}

/** The dotted IPv4 address of a host. */
export async function resolveHost(host: string): Promise<string> {
  if (isIPv4(host)) return host;
  // A resolver would make some address of a mistyped one, such as 224.2.1.
  if (!/^[\w.-]+$/.test(host ?? "") || /^[\d.]+$/.test(host)) {
    throw udpError("BAD_OPTION", `"${printable(String(host))}" is neither an IPv4 address nor a host name`);
  }
  try {
    return (await lookup(host, { family: 4 })).address;
  } catch (error) {
    throw systemError("UNKNOWN_HOST", `cannot find the address of ${host}`, error);
  }
}

/** The IPv4 address of a local interface that is given by name or by address. */
export function resolveInterface(wanted: string | undefined): string | undefined {
  if (wanted === undefined) return undefined;
  const known = Object.entries(networkInterfaces()).flatMap(([name, addresses = []]) =>
    addresses.filter(({ family }) => family === "IPv4").map(({ address }) => ({ name, address })),
  );
  const match = known.find(({ name, address }) => wanted === name || wanted === address);
  if (match) return match.address;
  const choices = known.map(({ name, address }) => `${name} (${address})`).join(", ") || "none";
  throw udpError(
    "UNKNOWN_INTERFACE",
    `"${printable(wanted)}" is not an IPv4 interface that is up; this machine has ${choices}`,
  );
}
