import { BlockList, isIP } from "node:net";
import { DifxError } from "@difx/text";

const LOOPBACK = ["127.0.0.0/8", "::1"];

const familyOf = (address: string): "ipv4" | "ipv6" => (isIP(address) === 6 ? "ipv6" : "ipv4");

/**
 * A test of whether a client's address is in one of these networks. No name is looked up.
 * @throws `BAD_OPTION`.
 */
export function admitting(networks: readonly string[] = LOOPBACK): (address: string) => boolean {
  const listed = new BlockList();
  for (const network of networks) {
    const [, address = "", bits] = /^([^/]+)(?:\/(\d{1,3}))?$/.exec(network) ?? [];
    const most = isIP(address) === 6 ? 128 : 32;
    if (isIP(address) === 0 || Number(bits ?? most) > most) {
      throw new DifxError("BAD_OPTION", `"${network}" is not an address, or a network such as 192.0.2.0/24`);
    }
    listed.addSubnet(address, Number(bits ?? most), familyOf(address));
  }
  return (address) => listed.check(address, familyOf(address));
}
