import { concat } from "../bytes.js";
import type { ConversationKind, Conversations } from "../conversations/types.js";
import { localFault } from "../errors.js";
import { ENVELOPE_VERSION } from "../extension/payloads.js";
import { checkToken, proofOf } from "../extension/token.js";
import type { ClientCall, Part } from "../extension/types.js";
import { encodePacket } from "../packets/tables.js";
import type { ClientPacket } from "../packets/types.js";
import { encodeRequest } from "../requests/encode.js";
import { checkOriginalLimits } from "../requests/original-limits.js";
import type { ConversationRequest, OneWayRequest, ReplyTo } from "../requests/types.js";
import { TOO_MANY_CONVERSATIONS } from "./channels.js";
import { type ConnectionOptions, Endpoint, type Handled } from "./endpoint.js";
import { HandshakeReader } from "./handshake.js";
import { settingPackets } from "./settings.js";
import type { ClientConversation, ClientEvent, Input, Settings } from "./types.js";

/** Options of a {@link ClientConnection}. */
export interface ClientOptions extends ConnectionOptions {
  /** For a server that requires one. Only a proof of it is sent, and only when asked for. */
  readonly token?: string | undefined;
  /** `false` sends nothing that the original clients do not, and so allows no token and no calls. */
  readonly extension?: boolean | undefined;
  /** By default `channelled`. It is fixed, because the original reads it at some time after each request. */
  readonly mode?: "channelled" | "callback" | undefined;
  /** By default random: the original stages each transfer in a file named by its channel alone. */
  readonly firstChannel?: number | undefined;
}

function randomChannel(): number {
  const [random = 0] = crypto.getRandomValues(new Uint32Array(1));
  // Above all call-back ports and the channels of the original clients.
  return 2 ** 20 + (random >>> 2);
}

/** The client's end of one connection. Until the `handshake` event, `greet` is all that it may send. */
export class ClientConnection implements Input<ClientEvent[]> {
  readonly #options: ClientOptions;
  readonly #endpoint: Endpoint<"server", ClientEvent>;
  readonly #handshake = new HandshakeReader();
  #greeted = false;
  #methods: readonly string[] | undefined;
  #nextChannel: number;

  constructor(options: ClientOptions) {
    checkToken(options.token);
    this.#options = options;
    this.#nextChannel = options.firstChannel ?? randomChannel();
    this.#endpoint = new Endpoint(options, { peer: "server", onPacket: (packet) => this.#handle(packet) });
  }

  /** After the handshake, the methods that can be called; `undefined` if the server is the original or was not asked. */
  get methods(): readonly string[] | undefined {
    return this.#methods;
  }

  receive(chunk: Uint8Array): ClientEvent[] {
    return this.#endpoint.receive(chunk);
  }

  ready(): Promise<void> {
    return this.#endpoint.ready();
  }

  end(cause?: unknown): void {
    this.#endpoint.end(cause);
  }

  /** Asks for the handshake. The original can miss the first packets, so repeat it until it is answered. */
  greet(): void {
    const ask = !this.#greeted && this.#options.extension !== false;
    // Packets are answered in order, so a handshake with no offer before it comes from the original.
    this.#send(...(ask ? [{ kind: "ask", versions: [ENVELOPE_VERSION] } as const] : []), {
      kind: "greeting",
    });
  }

  /** Changes this connection's settings. The server does not acknowledge them. */
  configure(settings: Settings): void {
    this.#requireGreeted();
    this.#send(...settingPackets(settings));
  }

  /** Has the server send a datagram to DiFX's group. */
  sendMessage(datagram: Uint8Array): void {
    this.#requireGreeted();
    this.#send({ kind: "datagram", bytes: datagram });
  }

  /** Sends a request that gets no reply. */
  post(request: OneWayRequest): void {
    this.#check(request);
    this.#send(encodeRequest(request));
  }

  /** Sends a request and gives its conversation. In call-back mode, `callback` is where this client already listens. */
  open<Kind extends ConversationKind>(
    request: { readonly kind: Kind } & Conversations[Kind]["request"],
    callback?: ReplyTo,
  ): ClientConversation<Kind> {
    const { channels, write } = this.#endpoint;
    const typed = request as ConversationRequest;
    this.#check(typed);
    if ((this.#options.mode === "callback") !== (callback !== undefined))
      throw localFault("BAD_VALUE", "an address to call is needed in call-back mode, and only then");
    if (channels.full) throw localFault("TOO_MANY", TOO_MANY_CONVERSATIONS);
    const replyTo = callback ?? { address: "", port: this.#takeChannel() };
    const packet = encodePacket("client", encodeRequest(typed, replyTo));
    const conversation = channels.open(typed, replyTo, callback ? undefined : write);
    void write(packet);
    return conversation as unknown as ClientConversation<Kind>;
  }

  /** Calls one of `methods`. */
  call(method: string, request: Part = {}): ClientCall {
    this.#requireGreeted();
    if (!this.#methods?.includes(method))
      throw localFault("UNSUPPORTED", `the server has no method ${method}`);
    return this.#endpoint.calls.start(method, request);
  }

  #takeChannel(): number {
    while (this.#endpoint.channels.on(this.#nextChannel)) this.#nextChannel = (this.#nextChannel + 1) | 0;
    const channel = this.#nextChannel;
    this.#nextChannel = (channel + 1) | 0;
    return channel;
  }

  #check(request: ConversationRequest | OneWayRequest): void {
    this.#requireGreeted();
    if (!this.#methods) checkOriginalLimits(request);
  }

  #requireGreeted(): void {
    if (this.#endpoint.ended) throw this.#endpoint.ended;
    if (!this.#greeted) throw localFault("WRONG_STATE", "the server has not answered the greeting yet");
  }

  #send(...packets: ClientPacket[]): void {
    void this.#endpoint.write(concat(packets.map((packet) => encodePacket("client", packet))));
  }

  #handle(packet: Handled<"server">): ClientEvent | undefined {
    switch (packet.kind) {
      case "datagram":
        return { kind: "message", datagram: packet.bytes };
      case "info":
      case "warning":
      case "error":
        return { kind: "notice", level: packet.kind, text: packet.text };
      case "channelsOffered":
        if (!this.#greeted) this.#begin();
        return { kind: "handshake", server: this.#handshake.take() };
      case "challenge":
        if (this.#options.token === undefined)
          throw localFault("TOKEN_REQUIRED", "the server requires a token");
        this.#send({ kind: "proof", bytes: proofOf(this.#options.token, packet.bytes) });
        return undefined;
      case "denied":
        throw localFault("TOKEN_REFUSED", "the server refused the token");
      case "offer":
        this.#methods = packet.version === ENVELOPE_VERSION ? packet.methods : [];
        return undefined;
      case "envelope":
        this.#endpoint.calls.receive(packet);
        return undefined;
      case "channelOpen":
      case "skipped":
        return undefined;
      default:
        this.#handshake.add(packet);
        return undefined;
    }
  }

  /** The mode is set only now that the server is known to be listening. */
  #begin(): void {
    this.#greeted = true;
    const mode = { kind: this.#options.mode === "callback" ? "channelsOff" : "channelsOn" } as const;
    // Until it is sent a prefix, the original runs programs after whatever is in its memory.
    this.#send(mode, ...(this.#methods ? [] : settingPackets({ prefix: "" })));
  }
}
