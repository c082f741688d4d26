import { concat } from "../bytes.js";
import { ProtocolError, peerFault } from "../errors.js";
import { Calls } from "../extension/calls.js";
import { PacketReader } from "../packets/reader.js";
import type { Frame, PacketFrom, Side, SkippedPacket } from "../packets/types.js";
import { Budget } from "./budget.js";
import { Channels } from "./channels.js";
import { rejected, writeTo } from "./promises.js";
import type { FailedEvent, Input, Write } from "./types.js";

/** The options that both ends take. */
export interface ConnectionOptions {
  readonly write: Write;
  /** Past this many unread bytes in open conversations, `ready` waits. By default 8 MiB. */
  readonly bufferBytes?: number | undefined;
}

/** A packet that an end deals with itself. */
export type Handled<Peer extends Side> = Exclude<PacketFrom<Peer>, Frame> | SkippedPacket;

/** What an end adds to an {@link Endpoint}. */
export interface Role<Peer extends Side, Event> {
  readonly peer: Peer;
  /** It throws a `ProtocolError` to end the connection. */
  readonly onPacket: (packet: Handled<Peer>) => Event | undefined;
  /** Before each frame; it throws as `onPacket` does. */
  readonly onFrame?: (() => void) | undefined;
  /** The last chance to write before a fault ends the connection. */
  readonly onFault?: ((error: ProtocolError) => void) | undefined;
}

/** What the two ends share: reading packets, sorting frames, writing, and ending. */
export class Endpoint<Peer extends Side, Event> implements Input<(Event | FailedEvent)[]> {
  readonly reader: PacketReader<Peer>;
  readonly channels: Channels;
  readonly calls: Calls;
  /** Why the connection is over, once it is. */
  ended: ProtocolError | undefined;
  readonly #role: Role<Peer, Event>;
  readonly #write: Write;
  readonly #budget: Budget;
  #events: (Event | FailedEvent)[] = [];
  /** Set while a chunk is being read. */
  #backlog: Uint8Array[] | undefined;

  constructor(options: ConnectionOptions, role: Role<Peer, Event>) {
    this.#role = role;
    this.#write = options.write;
    this.#budget = new Budget(options.bufferBytes);
    this.reader = new PacketReader(role.peer, (packet) => this.#dispatch(packet));
    this.channels = new Channels(role.peer === "client" ? "server" : "client", this.#budget);
    this.calls = new Calls(this.write);
  }

  readonly write = (bytes: Uint8Array): Promise<void> =>
    this.ended ? rejected(this.ended) : writeTo(this.#write, bytes);

  receive(chunk: Uint8Array): (Event | FailedEvent)[] {
    // A peer in the same process can answer from inside a write. The outer call then gives those events too.
    if (this.#backlog) {
      this.#backlog.push(concat([chunk]));
      return [];
    }
    this.#backlog = [];
    try {
      for (let next: Uint8Array | undefined = chunk; next && !this.ended; next = this.#backlog.shift())
        this.#read(next);
    } finally {
      this.#backlog = undefined;
    }
    return this.#events.splice(0);
  }

  async ready(): Promise<void> {
    if (!this.ended) await this.#budget.ready();
    if (this.ended) throw this.ended;
  }

  end(cause?: unknown): void {
    const where = this.reader.partial ? " in the middle of a packet" : "";
    this.#stop(peerFault("CLOSED", `the connection to the ${this.#role.peer} closed${where}`, cause));
  }

  #read(chunk: Uint8Array): void {
    try {
      this.reader.push(chunk);
      this.channels.flush();
    } catch (error) {
      if (!(error instanceof ProtocolError)) throw error;
      this.channels.flush();
      this.#role.onFault?.(error);
      this.#events.push({ kind: "failed", error });
      this.#stop(error);
    }
  }

  #dispatch(packet: PacketFrom<Side> | SkippedPacket): void {
    if (this.ended) return;
    if (packet.kind === "frame") {
      this.#role.onFrame?.();
      this.channels.add(packet);
      return;
    }
    this.channels.flush();
    const event = this.#role.onPacket(packet as Handled<Peer>);
    if (event) this.#events.push(event);
  }

  #stop(error: ProtocolError): void {
    if (this.ended) return;
    this.ended = error;
    this.channels.end(error);
    this.calls.end(error);
    this.#budget.wake();
  }
}
