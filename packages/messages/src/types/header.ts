/** Who sent a message, and to whom. */
export interface MessageHeader {
  /** The sending host or program. DiFX cuts it to 31 bytes. */
  readonly from: string;
  /** Hosts, or for a parameter job identifiers. Empty when the message is for anyone. */
  readonly to: readonly string[];
  /** 0 is the manager, then come datastreams, then processors. -1 for launchers and daemons, or if absent. */
  readonly mpiProcessId: number;
  /** The job's or daemon's name. DiFX cuts it to 31 bytes, and two passes can use the same one. */
  readonly identifier: string;
  /** Counts up in each process. Threads share the counter, so a gap does not prove a loss. */
  readonly seqNumber?: number | undefined;
}

/** What every message has. Its payload's fields stand beside these. */
export interface Envelope<Kind extends string> {
  readonly kind: Kind;
  readonly header: MessageHeader;
}
