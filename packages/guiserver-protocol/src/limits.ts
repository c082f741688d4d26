import { MAX_REQUEST_BYTES } from "@difx/messages";

const KIB = 1024;
const MIB = 1024 * KIB;

/** The limits of size, in bytes, and of number. */
export const LIMITS: {
  /** Any packet but an upload's frame. The Java GUI takes no more. */
  readonly packet: number;
  /** An XML request. */
  readonly request: number;
  /** A request for a file list. */
  readonly fileListRequest: number;
  /** A prefix, label, selection or status request, any sub-packet from a client, and any packet before the token. */
  readonly setting: number;
  /** One text from a server. */
  readonly text: number;
  /** Where a server's own texts are cut. The Java GUI waits for a whole packet to fit its socket's buffer. */
  readonly sentText: number;
  /** All the texts of a handshake. */
  readonly handshake: number;
  /** A datagram in either direction. */
  readonly datagram: number;
  /** Where a relayed datagram is cut. */
  readonly relayed: number;
  /** A file in a download or upload. Calls have no such limit. */
  readonly file: number;
  /** The numbers in one monitor spectrum. */
  readonly spectrum: number;
  /** The sub-packets in the monitor's list of products. */
  readonly catalogue: number;
  /** The products in one monitor selection. */
  readonly selectedProducts: number;
  /** The conversations that are open on a connection, and likewise its calls. */
  readonly open: number;
  /** The head and body of a call's request. */
  readonly callRequest: number;
  /** The head and body of a call's part or reply. */
  readonly callPart: number;
  /** How far a call's stream may run ahead of its reader. */
  readonly callWindow: number;
} = Object.freeze({
  packet: 10 * MIB,
  request: MAX_REQUEST_BYTES,
  fileListRequest: 4 * MIB,
  setting: 4095,
  text: MIB,
  sentText: 32 * KIB,
  handshake: 4 * MIB,
  datagram: 65_507,
  relayed: 10_240,
  file: 2 ** 31 - 1,
  spectrum: 2 ** 20,
  catalogue: 2 ** 23,
  selectedProducts: 16_384,
  open: 1024,
  callRequest: 128 * KIB,
  callPart: MIB,
  callWindow: MIB,
});

/** What holding one item costs beyond its bytes, so that a flood of empty ones is bounded too. */
export const ITEM_COST = 64;
