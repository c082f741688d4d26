import type { Socket } from "node:dgram";
import { setImmediate as nextTurn } from "node:timers/promises";
import { isGroup, resolveHost, resolveInterface } from "./addresses.js";
import { requireInteger, systemError } from "./errors.js";
import { kernelDropCounter } from "./kernel-drops.js";
import { BoundedQueue } from "./queue.js";
import { closeSocket, openSocket, requestReceiveBuffer, unusedPort } from "./socket.js";

const MAX_QUEUED_BYTES = 64 * 2 ** 20;
/** A kernel charges its buffer at least this much for each datagram. */
const LEAST_DATAGRAM_COST = 16;

/** One datagram, and the address and port that it came from. */
export interface Datagram {
  readonly bytes: Uint8Array;
  readonly address: string;
  readonly port: number;
}

/** Options of {@link listenUdp}. */
export interface ListenOptions {
  /** A multicast group to join, or a unicast address to bind. */
  readonly address: string;
  /** 0 takes any unused port. */
  readonly port: number;
  /** Where to join the group, by name (`eth1`) or address. By default the routing table decides. */
  readonly interface?: string | undefined;
  /** How many datagrams may wait for the reader; by default 65,536. Past that, or 64 MiB, the oldest go. */
  readonly queueLimit?: number | undefined;
  /** The kernel buffer to ask for; by default 8 MiB. */
  readonly receiveBufferBytes?: number | undefined;
  /** Keeps other sockets off the port, and fails if one has it. By default the port is shared. */
  readonly exclusive?: boolean | undefined;
  /** Closes the listener. */
  readonly signal?: AbortSignal | undefined;
}

/** Datagrams in the order in which they came. Leaving a `for await` loop over it closes it. */
export interface UdpListener extends AsyncIterable<Datagram> {
  /** The port that is bound. */
  readonly port: number;
  /** How many datagrams have been read from the kernel, with those later dropped. */
  readonly received: number;
  /** How many were dropped because the queue was full. */
  readonly dropped: number;
  /** How many the kernel dropped before they could be read, where Linux tells. Each look reads a file in /proc. */
  readonly droppedByKernel: number | undefined;
  /** The size of the kernel's buffer, as the kernel reports it. */
  readonly receiveBufferBytes: number;
  /** Moves what the kernel already holds to the queue. Call it before `close` to keep a sender's last words. */
  flush(): Promise<void>;
  /** Stops listening. Iteration gives what is queued, and then ends. */
  close(): Promise<void>;
}

class SocketListener implements UdpListener {
  readonly port: number;
  readonly receiveBufferBytes: number;
  received = 0;
  readonly #socket: Socket;
  readonly #queue: BoundedQueue<Datagram>;
  #countKernelDrops: () => number | undefined;
  #receivedCost = 0;
  #closed: Promise<void> | undefined;
  #failure: Error | undefined;

  constructor(socket: Socket, queueLimit: number, signal: AbortSignal | undefined) {
    this.#socket = socket;
    this.#queue = new BoundedQueue({ items: queueLimit, bytes: MAX_QUEUED_BYTES });
    this.port = socket.address().port;
    this.receiveBufferBytes = socket.getRecvBufferSize();
    this.#countKernelDrops = kernelDropCounter(this.port);
    socket.on("message", (bytes, { address, port }) => {
      this.received++;
      this.#receivedCost += bytes.length + LEAST_DATAGRAM_COST;
      this.#queue.push({ bytes, address, port });
    });
    socket.on("error", (error) => {
      this.#failure = systemError("LISTEN_FAILED", `cannot read from port ${this.port}`, error);
      void this.close();
    });
    const close = (): void => void this.close();
    signal?.addEventListener("abort", close);
    socket.on("close", () => signal?.removeEventListener("abort", close));
    if (signal?.aborted) close();
  }

  get dropped(): number {
    return this.#queue.dropped;
  }

  get droppedByKernel(): number | undefined {
    return this.#countKernelDrops();
  }

  async flush(): Promise<void> {
    // Under a flood no turn is quiet, so stop after as much as the buffer can have held.
    const enough = this.#receivedCost + this.receiveBufferBytes;
    // This turn of the event loop may be past its poll for input; each later one polls.
    await nextTurn();
    let before: number;
    do {
      before = this.received;
      await nextTurn();
    } while (this.received > before && this.#receivedCost <= enough);
  }

  close(): Promise<void> {
    this.#queue.end();
    // The kernel's count goes with the socket.
    const drops = this.droppedByKernel;
    this.#countKernelDrops = () => drops;
    this.#closed ??= closeSocket(this.#socket);
    return this.#closed;
  }

  [Symbol.asyncIterator](): AsyncIterator<Datagram> {
    // Not a generator, whose `return` would wait for a pending `next`, and so for a datagram that may never come.
    return {
      next: async () => {
        const value = await this.#queue.take();
        if (value) return { done: false, value };
        if (this.#failure) throw this.#failure;
        return { done: true, value };
      },
      return: async () => {
        await this.close();
        return { done: true, value: undefined };
      },
    };
  }
}

/**
 * Listens to a multicast group or on a unicast address. Datagrams are queued from the moment that it resolves.
 * @throws `BAD_OPTION`, `UNKNOWN_HOST`, `UNKNOWN_INTERFACE` or `LISTEN_FAILED`.
 */
export async function listenUdp(options: ListenOptions): Promise<UdpListener> {
  options.signal?.throwIfAborted();
  const port = requireInteger("port", options.port, 0, 65535);
  const queueLimit = requireInteger("queueLimit", options.queueLimit ?? 65_536, 1);
  const bufferBytes = requireInteger("receiveBufferBytes", options.receiveBufferBytes ?? 8 * 2 ** 20, 1);
  const via = resolveInterface(options.interface);
  const address = await resolveHost(options.address);
  const local = isGroup(address) ? "0.0.0.0" : address;
  try {
    const socket = await openSocket(
      { address: local, port: port || (await unusedPort(local)), shared: !options.exclusive },
      (bound) => {
        requestReceiveBuffer(bound, bufferBytes);
        if (isGroup(address)) bound.addMembership(address, via);
      },
    );
    return new SocketListener(socket, queueLimit, options.signal);
  } catch (error) {
    throw systemError("LISTEN_FAILED", `cannot listen on ${address}:${port}`, error);
  }
}
