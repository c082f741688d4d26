import { RelayMessage, type RelayType } from "@difx/guiserver-protocol";
import type { MessageStream } from "@difx/host/core";
import { type DifxMessage, decodeMessage, messageAddress } from "@difx/messages";
import { listenUdp } from "@difx/transport-udp";

/** Where to hear DiFX's messages without a server. */
export interface MulticastOptions {
  /** By default `DIFX_MESSAGE_GROUP`, else 224.2.2.1. */
  readonly group?: string | undefined;
  /** By default `DIFX_MESSAGE_PORT`, else 50200. */
  readonly port?: number | undefined;
  /** Where to join the group, by name or address. */
  readonly interface?: string | undefined;
  /** The kernel's buffer. A datagram is always read whole. */
  readonly receiveBufferBytes?: number | undefined;
}

/** Which messages are wanted, and for how long. */
export interface MessageOptions {
  /** By default all, which includes the types that have no name here. */
  readonly types?: readonly RelayType[] | undefined;
  /** Ends the stream, as `AbortSignal.timeout` does after a time. */
  readonly signal?: AbortSignal | undefined;
}

export function isSelected(datagram: Uint8Array, types: MessageOptions["types"]): boolean {
  return !types || (types as readonly string[]).includes(new RelayMessage(datagram).type);
}

/** Listens to DiFX's group from this machine, with no server. */
export async function listen(options: MulticastOptions & MessageOptions = {}): Promise<MessageStream> {
  const { group, port } = messageAddress({
    DIFX_MESSAGE_GROUP: options.group ?? process.env.DIFX_MESSAGE_GROUP,
    DIFX_MESSAGE_PORT: options.port === undefined ? process.env.DIFX_MESSAGE_PORT : String(options.port),
  });
  const listener = await listenUdp({ ...options, address: group, port });
  return {
    get dropped(): number {
      return listener.dropped;
    },
    close: () => listener.close(),
    async *[Symbol.asyncIterator](): AsyncGenerator<Uint8Array> {
      for await (const { bytes } of listener) if (isSelected(bytes, options.types)) yield bytes;
    },
  };
}

/** The messages of a stream in parsed form. A datagram that is not one is skipped, and `onMalformed` told why. */
export async function* parsed(
  stream: AsyncIterable<Uint8Array>,
  onMalformed?: (reason: string, datagram: Uint8Array) => void,
): AsyncGenerator<DifxMessage> {
  for await (const datagram of stream) {
    const decoded = decodeMessage(datagram);
    if (decoded.ok) yield decoded.message;
    else onMalformed?.(decoded.reason, datagram);
  }
}
