import { peerFault } from "../errors.js";
import { ENVELOPE_VERSION } from "../extension/payloads.js";
import { checkToken, isSameProof, newChallenge, proofOf } from "../extension/token.js";
import type { ServerPacket } from "../packets/types.js";

/** The server's side of the token exchange and the offer. It sends nothing to a client that has not asked. */
export class Gate {
  admitted: boolean;
  /** The version of the envelope, or 0 if none is shared. `undefined` until the client has asked. */
  version: number | undefined;
  #dueProof: Uint8Array | undefined;

  constructor(
    private readonly token: string | undefined,
    private readonly methods: readonly string[],
    private readonly send: (packet: ServerPacket) => void,
  ) {
    this.admitted = checkToken(token) === undefined;
  }

  ask(versions: readonly number[]): void {
    // A client repeats itself until it hears an answer.
    if (this.version !== undefined) return;
    this.version = versions.includes(ENVELOPE_VERSION) ? ENVELOPE_VERSION : 0;
    if (this.token === undefined) {
      this.#offer(this.version);
      return;
    }
    const challenge = newChallenge();
    this.#dueProof = proofOf(this.token, challenge);
    this.send({ kind: "challenge", bytes: challenge });
  }

  /** One wrong proof ends the connection. */
  prove(proof: Uint8Array): void {
    if (this.admitted) return;
    if (!this.#dueProof || this.version === undefined) throw this.refusal();
    if (!isSameProof(proof, this.#dueProof)) {
      this.send({ kind: "denied" });
      throw peerFault("TOKEN_REFUSED", "the client's token is wrong");
    }
    this.admitted = true;
    this.#offer(this.version);
  }

  refusal(): Error {
    return peerFault("TOKEN_REQUIRED", "this server requires a token, and the client has not given one");
  }

  #offer(version: number): void {
    this.send({ kind: "offer", version, methods: version === 0 ? [] : this.methods });
  }
}
