/** Something sent in a call. */
export interface Part {
  /** Anything that JSON can hold. */
  readonly head?: unknown;
  readonly body?: Uint8Array | undefined;
}

/** Something received in a call. The head is the peer's JSON: check it before use. */
export interface ReceivedPart {
  readonly head: unknown;
  readonly body: Uint8Array;
}

/** What both ends of a call have. Iteration gives the peer's parts, and throws if they are cut short. */
export interface CallStream extends AsyncIterable<ReceivedPart> {
  readonly method: string;
  /** Aborted when the call is over, for any reason. */
  readonly signal: AbortSignal;
  /** The peer's next part; `undefined` after the last. Reading is what lets the peer send more. */
  read(): Promise<ReceivedPart | undefined>;
  /**
   * Resolves when the peer has had room for the part, and rejects if the call is over first. A part with no head is
   * a run of bytes: it may be of any length, and may arrive in several parts.
   * @throws At once, for a part that cannot be sent.
   */
  send(part: Part): Promise<void>;
}

/** A call that this client made. Leaving a loop over it early cancels it. */
export interface ClientCall extends CallStream {
  /** Tells the server that the last part has been sent. Only a method that reads parts needs it. */
  end(): void;
  /**
   * The server's reply, or its failure as a `CallError`. If no part has been asked for, parts are discarded from now
   * on, so that a stream that nobody reads cannot hold the reply up.
   */
  reply(): Promise<ReceivedPart>;
  /** Gives the call up, and aborts its signal at the server. It does nothing to a call that is over. */
  cancel(): void;
}

/** A call that a client made. It must get one `reply` or `fail`, unless its signal is aborted first. */
export interface ServerCall extends CallStream {
  readonly request: ReceivedPart;
  /**
   * Ends the call, after the parts that are waiting to go.
   * @throws For a reply that cannot be sent, and then `fail` can still be used.
   */
  reply(part?: Part): void;
  /** Ends the call with a `CallError` at the client. It does nothing to a call that has been answered. */
  fail(error: { readonly code: string; readonly message: string; readonly details?: unknown }): void;
}
