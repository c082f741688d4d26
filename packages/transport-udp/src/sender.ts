import type { Socket } from "node:dgram";
import { isGroup, resolveHost, resolveInterface } from "./addresses.js";
import { requireInteger, systemError, udpError } from "./errors.js";
import { closeSocket, openSocket } from "./socket.js";

/** Options of {@link openUdpSender}. */
export interface SenderOptions {
  /** A multicast group, a unicast address or a host name. */
  readonly address: string;
  readonly port: number;
  /** Where to send from, by name (`eth1`) or address. By default the routing table decides. */
  readonly interface?: string | undefined;
  /** How many hops a datagram may make. By default 3 for multicast, and the system's choice for unicast. */
  readonly ttl?: number | undefined;
}

/** Sends datagrams to one address. */
export interface UdpSender {
  /**
   * Resolves when the kernel has the datagram, which says nothing of its delivery.
   * @throws `SEND_FAILED`, after which the sender can still be used, or `CLOSED`.
   */
  send(bytes: Uint8Array): Promise<void>;
  /** Waits for the datagrams that are being sent, and closes the socket. */
  close(): Promise<void>;
}

function createSender(socket: Socket, address: string, port: number): UdpSender {
  const pending = new Set<Promise<void>>();
  let closed: Promise<void> | undefined;
  // A failed send reports to its callback. What is left is errors in reading, and nothing is read here.
  socket.on("error", () => {});
  socket.unref();
  return {
    async send(bytes): Promise<void> {
      if (closed) throw udpError("CLOSED", `cannot send to ${address}:${port}: the sender is closed`);
      const sending = new Promise<void>((resolve, reject) =>
        socket.send(bytes, port, address, (error) => (error ? reject(error) : resolve())),
      );
      pending.add(sending);
      try {
        await sending;
      } catch (error) {
        throw systemError("SEND_FAILED", `cannot send to ${address}:${port}`, error);
      } finally {
        pending.delete(sending);
      }
    },
    close(): Promise<void> {
      closed ??= Promise.allSettled(pending).then(() => closeSocket(socket));
      return closed;
    },
  };
}

/**
 * Opens a socket for sending. While it is idle it does not keep the process alive.
 * @throws `BAD_OPTION`, `UNKNOWN_HOST`, `UNKNOWN_INTERFACE` or `SEND_FAILED`.
 */
export async function openUdpSender(options: SenderOptions): Promise<UdpSender> {
  const port = requireInteger("port", options.port, 1, 65535);
  const via = resolveInterface(options.interface);
  const address = await resolveHost(options.address);
  // A multicast datagram with no hops is still heard on this machine.
  const ttl =
    options.ttl === undefined ? undefined : requireInteger("ttl", options.ttl, isGroup(address) ? 0 : 1, 255);
  const local = via ?? (address.startsWith("127.") ? "127.0.0.1" : "0.0.0.0");
  try {
    const socket = await openSocket({ address: local, port: 0, shared: false }, (bound) => {
      if (isGroup(address)) {
        bound.setMulticastTTL(ttl ?? 3);
        if (via) bound.setMulticastInterface(via);
      } else if (ttl) {
        bound.setTTL(ttl);
      }
    });
    return createSender(socket, address, port);
  } catch (error) {
    throw systemError("SEND_FAILED", `cannot send to ${address}:${port}`, error);
  }
}
