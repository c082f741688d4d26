import { getInt, NO_BYTES } from "../bytes.js";
import { checkLength, ProtocolError, peerFault } from "../errors.js";
import { Feeder, type Parser, upTo } from "../feeder.js";
import { LIMITS } from "../limits.js";
import { COMMAND_ID, FIRST_EXTENSION_ID, FRAME_ID, tableOf } from "./tables.js";
import type { Frame, PacketFrom, Side, SkippedPacket } from "./types.js";

/** Cuts the bytes that one side sent into packets, however they arrive. */
export class PacketReader<From extends Side> {
  /** The longest packet of any id but 22. Each known id has a limit of its own too. */
  maxPacketBytes: number = LIMITS.packet;
  /** The longest packet 22. Frames are passed on in pieces and never held, so this may be large. */
  maxFrameBytes: number = LIMITS.packet;
  readonly #from: From;
  readonly #emit: (packet: PacketFrom<From> | Frame | SkippedPacket) => void;
  readonly #feeder: Feeder;
  #inPacket = false;

  constructor(from: From, onPacket: (packet: PacketFrom<From> | Frame | SkippedPacket) => void) {
    this.#from = from;
    this.#emit = onPacket;
    this.#feeder = new Feeder(this.#packets());
  }

  /**
   * Passes on each packet that the chunk completes.
   * @throws `MALFORMED` or `TOO_LARGE`, after the packets before the fault. Later input is ignored.
   */
  push(chunk: Uint8Array): void {
    this.#feeder.push(chunk);
  }

  /** Whether the input so far ends inside a packet. */
  get partial(): boolean {
    return this.#inPacket || this.#feeder.holding;
  }

  *#packets(): Parser {
    for (;;) {
      const header = yield 8;
      const id = getInt(header);
      const length = getInt(header, 4);
      this.#inPacket = true;
      yield* id === FRAME_ID ? this.#frame(length) : this.#packet(id, length);
      this.#inPacket = false;
    }
  }

  *#frame(length: number): Parser {
    if (length < 4 || length > this.maxFrameBytes) {
      checkLength(`a frame from the ${this.#from}`, length, this.maxFrameBytes);
      throw peerFault("MALFORMED", `a frame from the ${this.#from} is too short to name its channel`);
    }
    const channel = getInt(yield 4);
    let more = length - 4;
    do {
      const bytes = more === 0 ? NO_BYTES : yield upTo(more);
      more -= bytes.length;
      this.#emit({ kind: "frame", channel, bytes, more });
    } while (more > 0);
  }

  *#packet(id: number, length: number): Parser {
    const what = `packet ${id} from the ${this.#from}`;
    const limit = tableOf(this.#from).limitOf(id);
    // The original refuses a long request and carries on, so that alone does not end the connection.
    const skippable = limit === undefined || id === COMMAND_ID;
    checkLength(what, length, Math.min(this.maxPacketBytes, skippable ? Infinity : limit));
    if (limit !== undefined && length <= limit) {
      this.#emit(this.#decode(what, id, yield length));
      return;
    }
    const reason = limit && `${what} is ${length} bytes long, and the limit is ${limit}`;
    this.#emit(reason ? { kind: "skipped", id, length, reason } : { kind: "skipped", id, length });
    for (let left = length; left > 0; ) left -= (yield upTo(left)).length;
  }

  #decode(what: string, id: number, payload: Uint8Array): PacketFrom<From> | SkippedPacket {
    try {
      return tableOf(this.#from).read(id, payload) as PacketFrom<From>;
    } catch (error) {
      if (!(error instanceof ProtocolError)) throw error;
      const reason = `${what} is malformed: ${error.message}`;
      // Without one of its messages, a call would go on with a hole in its stream.
      if (id >= FIRST_EXTENSION_ID) throw peerFault("MALFORMED", reason);
      return { kind: "skipped", id, length: payload.length, reason };
    }
  }
}
