import { concat, getInt, ints, toExactBytes, toText } from "../bytes.js";
import { localFault, peerFault, requireLength } from "../errors.js";
import { ASK, ENVELOPE, OFFER } from "../extension/payloads.js";
import { LIMITS } from "../limits.js";
import { FILE_LIST, JOB_STATUS } from "../requests/binary.js";
import { BARE, BYTES, EXACT, integers, type Payload, PROSE, row, Table } from "../table.js";
import type { ClientPacket, Frame, PacketFrom, ServerPacket, Side } from "./types.js";

export const COMMAND_ID = 3;
export const FRAME_ID = 22;
/** The original uses 1 to 24 and skips all else. The gap leaves it room to grow. */
export const FIRST_EXTENSION_ID = 1001;

const RELAY: Payload<{ readonly on: boolean }> = {
  read: (bytes) => ({ on: getInt(bytes) !== 0 }),
  write: ({ on }) => ints(on ? 1 : 0),
};

/** A longer group would overrun a buffer in the original. */
function readMulticast(text: string): { group: string; port: number } | undefined {
  const [, group, port] = /^(\S{1,15})\r?\n *(\d{1,5})\s*$/.exec(text) ?? [];
  return group === undefined || Number(port) > 65_535 ? undefined : { group, port: Number(port) };
}

const MULTICAST: Payload<{ readonly group: string; readonly port: number }> = {
  read(bytes): { group: string; port: number } {
    const address = readMulticast(toText(bytes));
    if (!address) throw peerFault("MALFORMED", "it is not a group of up to 15 characters and a port");
    return address;
  },
  write({ group, port }): Uint8Array {
    const bytes = toExactBytes(`${group}\n${port}`);
    if (!readMulticast(toText(bytes)) || bytes.indexOf(10) > 15)
      throw localFault("BAD_VALUE", `${group}:${port} is not a group of up to 15 characters and a port`);
    return bytes;
  },
};

const envelope = row(1006, ENVELOPE, 12 + LIMITS.callPart);

const FROM_CLIENT = new Table<Exclude<ClientPacket, Frame>>({
  relay: row(1, RELAY, LIMITS.setting),
  datagram: row(2, BYTES, LIMITS.datagram),
  command: row(COMMAND_ID, BYTES, LIMITS.request),
  multicast: row(7, MULTICAST, LIMITS.setting),
  greeting: row(8, BARE, LIMITS.setting),
  prefix: row(13, EXACT, LIMITS.setting),
  monitor: row(14, integers("port"), LIMITS.setting),
  label: row(15, EXACT, LIMITS.setting),
  selection: row(17, EXACT, LIMITS.setting),
  channelsOn: row(19, BARE, LIMITS.setting),
  channelsOff: row(20, BARE, LIMITS.setting),
  fileList: row(23, FILE_LIST, LIMITS.fileListRequest),
  jobStatus: row(24, JOB_STATUS, LIMITS.setting),
  ask: row(FIRST_EXTENSION_ID, ASK, LIMITS.setting),
  proof: row(1003, BYTES, LIMITS.setting),
  envelope,
});

const FROM_SERVER = new Table<Exclude<ServerPacket, Frame>>({
  datagram: row(1, BYTES, LIMITS.datagram),
  info: row(4, PROSE),
  warning: row(5, PROSE),
  error: row(6, PROSE),
  version: row(8, EXACT),
  difxVersion: row(9, EXACT),
  availableVersion: row(10, EXACT),
  base: row(11, EXACT),
  variable: row(12, EXACT),
  user: row(16, EXACT),
  channelsOffered: row(18, BARE),
  channelOpen: row(21, integers("channel")),
  challenge: row(1002, BYTES, LIMITS.setting),
  offer: row(1004, OFFER),
  denied: row(1005, BARE),
  envelope,
});

export function tableOf<From extends Side>(from: From): Table<PacketFrom<From>> {
  return (from === "client" ? FROM_CLIENT : FROM_SERVER) as unknown as Table<PacketFrom<From>>;
}

/**
 * A whole packet in one array, to be written in one piece: the Python client hangs up on a split header.
 * @throws `BAD_VALUE` or `TOO_LARGE`.
 */
export function encodePacket<From extends Side>(from: From, packet: PacketFrom<From>): Uint8Array {
  if (packet.kind === "frame")
    return concat([ints(FRAME_ID, 4 + packet.bytes.length, packet.channel), packet.bytes]);
  const { id, bytes, limit } = tableOf(from).write(packet);
  requireLength(`the ${packet.kind} packet`, bytes.length, limit);
  return concat([ints(id, bytes.length), bytes]);
}
