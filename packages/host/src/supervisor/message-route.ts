import { hostname } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { type DifxMessage, decodeMessage, encodeMessage, isMulticast } from "@difx/messages";
import { messageOf } from "@difx/text";
import { listenUdp, openUdpSender, type UdpListener, type UdpSender } from "@difx/transport-udp";
import { happeningOfMessage, isMessageOfJob } from "../core/run-events.js";
import { localAddresses } from "../local/mpirun.js";
import type { Assignment } from "./assignment.js";
import type { Journal } from "./journal.js";

const LOOPBACK = "127.0.0.1";
const ECHO_TIMEOUT_MS = 1000;

/**
 * How a run's messages reach its supervisor.
 *
 * On a multicast group that works, the supervisor listens like everyone else. Otherwise the ranks send to a port
 * of the supervisor's own, which passes each datagram on to the site's address. Only one socket gets a unicast
 * datagram, so then the ranks must not open theirs, and jobs cannot share a port.
 */
export class MessageRoute {
  /** Where the ranks are to send. */
  address = { group: LOOPBACK, port: 0 };
  unicast = false;
  readonly #assignment: Assignment;
  readonly #journal: Journal;
  #listener: UdpListener | undefined;
  #site: UdpSender | undefined;
  #reading: Promise<void> = Promise.resolve();
  #onEcho: (() => void) | undefined;

  constructor(assignment: Assignment, journal: Journal) {
    this.#assignment = assignment;
    this.#journal = journal;
  }

  /** Starts listening, and announces the run with `spawning` as its text. */
  async open(spawning: string): Promise<void> {
    const { messages, oneMachine } = this.#assignment.launch;
    const group = oneMachine && !messages.configured ? LOOPBACK : messages.group;
    if (isMulticast(group)) {
      const problem = await this.#joinGroup(spawning).catch(messageOf);
      if (!problem) return;
      this.#journal.notice("warning", `multicast to ${group} does not work here (${problem}); using unicast`);
      await this.close();
    }
    const own = localAddresses();
    const address = oneMachine || group.startsWith("127.") ? LOOPBACK : own.includes(group) ? group : own[0];
    this.unicast = true;
    await this.#listen(address ?? LOOPBACK, 0);
    this.#site = await openUdpSender({ address: isMulticast(group) ? LOOPBACK : group, port: messages.port });
    await this.announce("Spawning", spawning);
  }

  /** Sends one of a launcher's states to whoever watches the site's messages. */
  async announce(state: string, text = ""): Promise<void> {
    const { name, input } = this.#assignment.job;
    const header = { from: hostname(), to: [], mpiProcessId: -1, identifier: name, seqNumber: -1 };
    const status = { kind: "status", header, input, state, text: text.slice(0, 500) } as const;
    await this.#site
      ?.send(encodeMessage({ ...status, visibilityMjd: 0, weights: [] }))
      .catch(() => undefined);
  }

  /** Reads what has arrived, and stops listening. Announcing still works. */
  async drain(): Promise<void> {
    await this.#listener?.flush();
    await this.#listener?.close();
    await this.#reading;
    const dropped = this.#listener?.dropped;
    if (dropped) this.#journal.notice("warning", `${dropped} messages came too fast to be read`);
    this.#listener = undefined;
  }

  async close(): Promise<void> {
    await this.drain();
    await this.#site?.close();
    this.#site = undefined;
  }

  /** Returns the problem, if the group does not carry our own announcement back. */
  async #joinGroup(spawning: string): Promise<string | undefined> {
    const { group, port } = this.#assignment.launch.messages;
    const echo = new Promise<undefined>((resolve) => {
      this.#onEcho = () => resolve(undefined);
    });
    await this.#listen(group, port);
    this.#site = await openUdpSender({ address: group, port, ttl: 3 });
    await this.announce("Spawning", spawning);
    return Promise.race([echo, sleep(ECHO_TIMEOUT_MS, "nothing sent to it comes back")]);
  }

  async #listen(address: string, port: number): Promise<void> {
    const listener = await listenUdp({ address, port, exclusive: this.unicast });
    this.#listener = listener;
    this.address = { group: address, port: listener.port };
    this.#reading = (async (): Promise<void> => {
      for await (const { bytes } of listener) {
        if (this.unicast) this.#site?.send(bytes).catch(() => undefined);
        const decoded = decodeMessage(bytes);
        if (decoded.ok) this.#take(decoded.message);
      }
    })().catch((error) =>
      this.#journal.notice("warning", `messages are no longer heard: ${messageOf(error)}`),
    );
  }

  #take(message: DifxMessage): void {
    const { mpiProcessId: rank, from: host } = message.header;
    if (!isMessageOfJob(message, this.#assignment.job)) return;
    if (rank < 0) this.#onEcho?.();
    else this.#journal.add(happeningOfMessage(message), { rank, host });
  }
}
