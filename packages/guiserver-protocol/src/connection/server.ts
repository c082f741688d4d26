import { concat } from "../bytes.js";
import { localFault, peerFault } from "../errors.js";
import { LIMITS } from "../limits.js";
import { type RelayMessage, type RelaySelection, readSelection } from "../packets/relay.js";
import { encodePacket } from "../packets/tables.js";
import type { Envelope, ServerPacket } from "../packets/types.js";
import { decodeRequest, type RequestPacket } from "../requests/decode.js";
import type { ConversationRequest, ReplyTo } from "../requests/types.js";
import { TOO_MANY_CONVERSATIONS } from "./channels.js";
import { type ConnectionOptions, Endpoint, type Handled } from "./endpoint.js";
import { Gate } from "./gate.js";
import { handshakePackets } from "./handshake.js";
import type { Input, NoticeLevel, ServerConversation, ServerDescription, ServerEvent } from "./types.js";

/** Options of a {@link ServerConnection}. */
export interface ServerOptions extends ConnectionOptions {
  /** A client must prove that it has this before any event is given. The original clients cannot. */
  readonly token?: string | undefined;
  /** The methods that a client may call. By default none. */
  readonly methods?: readonly string[] | undefined;
}

const EMPTY_PACKET_BYTES = 8;

/** The server's end of one connection. */
export class ServerConnection implements Input<ServerEvent[]> {
  readonly #endpoint: Endpoint<"client", ServerEvent>;
  readonly #gate: Gate;
  readonly #methods: readonly string[];
  #greetingHeld = false;
  #channelled = false;
  #relay = false;
  #selection: RelaySelection = "all";

  constructor(options: ServerOptions) {
    this.#methods = options.methods ?? [];
    this.#gate = new Gate(options.token, this.#methods, (packet) => this.#send(packet));
    this.#endpoint = new Endpoint(options, {
      peer: "client",
      onPacket: (packet) => (this.admitted ? this.#handle(packet) : this.#handleStranger(packet)),
      onFrame: () => {
        if (!this.admitted) throw this.#gate.refusal();
      },
      onFault: (error) => this.notify("error", `Closing the connection: ${error.message}`),
    });
    if (!this.admitted) this.#limitPackets(LIMITS.setting);
  }

  /** Whether the client has given the token, or none is required. */
  get admitted(): boolean {
    return this.#gate.admitted;
  }

  receive(chunk: Uint8Array): ServerEvent[] {
    return this.#endpoint.receive(chunk);
  }

  ready(): Promise<void> {
    return this.#endpoint.ready();
  }

  end(cause?: unknown): void {
    this.#endpoint.end(cause);
  }

  /** Answers a `greeting`. */
  describe(description: ServerDescription): void {
    if (!this.admitted) throw localFault("WRONG_STATE", "the client has not given the token");
    const packets = handshakePackets(description).map((packet) => encodePacket("server", packet));
    void this.#endpoint.write(concat(packets));
  }

  /** Sends text for people. Like `describe` and `relay`, it does nothing once the connection has ended. */
  notify(level: NoticeLevel, text: string): void {
    this.#send({ kind: level, text });
  }

  /** Whether the client has the relay on, and has selected this message. */
  wants(message: RelayMessage): boolean {
    if (!this.#relay || message.packet.length === EMPTY_PACKET_BYTES) return false;
    return this.#selection === "all" || (message.type !== "other" && this.#selection.includes(message.type));
  }

  /** Sends the message if the client wants it. It never waits: leave out a client whose socket is backed up. */
  relay(message: RelayMessage): void {
    if (this.wants(message)) void this.#endpoint.write(message.packet);
  }

  #send(packet: ServerPacket): void {
    void this.#endpoint.write(encodePacket("server", packet));
  }

  #limitPackets(bytes: number): void {
    this.#endpoint.reader.maxPacketBytes = bytes;
    this.#endpoint.reader.maxFrameBytes = bytes;
  }

  #handleStranger(packet: Handled<"client">): ServerEvent | undefined {
    if (packet.kind === "ask") this.#gate.ask(packet.versions);
    else if (packet.kind === "proof") this.#gate.prove(packet.bytes);
    else if (packet.kind === "greeting" && this.#gate.version !== undefined) this.#greetingHeld = true;
    else throw this.#gate.refusal();
    if (!this.admitted) return undefined;
    this.#limitPackets(LIMITS.packet);
    return this.#greetingHeld ? { kind: "greeting" } : undefined;
  }

  #handle(packet: Handled<"client">): ServerEvent | undefined {
    switch (packet.kind) {
      case "greeting":
        return packet;
      case "datagram":
        return { kind: "message", datagram: packet.bytes };
      case "relay":
        this.#relay = packet.on;
        return { kind: "settings", settings: { relay: packet.on } };
      case "selection":
        this.#selection = readSelection(packet.text, this.#selection);
        return { kind: "settings", settings: { selection: this.#selection } };
      case "prefix":
      case "label":
        return { kind: "settings", settings: { [packet.kind]: packet.text } };
      case "multicast":
        return { kind: "settings", settings: { multicast: { group: packet.group, port: packet.port } } };
      case "channelsOn":
      case "channelsOff":
        this.#channelled = packet.kind === "channelsOn";
        return undefined;
      case "ask":
        this.#gate.ask(packet.versions);
        return undefined;
      case "proof":
        return undefined;
      case "envelope":
        return this.#handleEnvelope(packet);
      case "skipped":
        return packet.reason === undefined ? undefined : this.#refuse("error", packet.reason);
      default:
        return this.#handleRequest(packet);
    }
  }

  #handleEnvelope(envelope: Envelope): ServerEvent | undefined {
    if (!this.#gate.version) throw peerFault("WRONG_STATE", "the client made a call before any was offered");
    if (envelope.type !== "request") {
      this.#endpoint.calls.receive(envelope);
      return undefined;
    }
    const call = this.#endpoint.calls.accept(envelope, this.#methods);
    return call && { kind: "call", call };
  }

  #handleRequest(packet: RequestPacket): ServerEvent | undefined {
    const decoded = decodeRequest(packet);
    if (decoded.kind === "unreadable") return this.#refuse("warning", decoded.reason);
    if (decoded.kind === "conversation") return this.#open(decoded.request, decoded.replyTo);
    if (decoded.request.kind !== "command") return { kind: "request", request: decoded.request };
    return packet.kind === "command" ? { kind: "message", datagram: packet.bytes } : undefined;
  }

  #open(request: ConversationRequest, replyTo: ReplyTo): ServerEvent {
    const { channels, reader, write } = this.#endpoint;
    // The original clients send a whole file as one frame, even after its upload has been refused.
    if (request.kind === "upload") reader.maxFrameBytes = LIMITS.file;
    // The Java GUI uses 100 numbers in rotation, and cannot say that it has given a conversation up.
    if (this.#channelled)
      channels
        .on(replyTo.port)
        ?.finish(peerFault("CANCELLED", `the client used channel ${replyTo.port} again`));
    if (channels.full) return this.#refuse("error", TOO_MANY_CONVERSATIONS);
    const conversation = channels.open(request, replyTo, this.#channelled ? write : undefined);
    if (this.#channelled) this.#send({ kind: "channelOpen", channel: replyTo.port });
    return { kind: "conversation", conversation: conversation as unknown as ServerConversation };
  }

  #refuse(level: NoticeLevel, reason: string): ServerEvent {
    this.notify(level, `Request ignored: ${reason}`);
    return { kind: "refused", reason };
  }
}
