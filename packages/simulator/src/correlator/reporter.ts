import {
  type DiagnosticMessage,
  type DifxMessage,
  decodeMessage,
  encodeMessage,
  isMulticast,
  type MessageAddress,
  type MessageHeader,
  messageAddress,
  peekHeader,
  type StatusMessage,
} from "@difx/messages";
import { listenUdp, openUdpSender, type UdpListener, type UdpSender } from "@difx/transport-udp";
import { LOOPBACK } from "../loopback.js";
import { jobNameOf } from "../settings.js";
import { FATAL, printAlert, WARNING } from "./alerts.js";

/** DiFX cuts host and job names to this length in a message. */
const NAME_LENGTH = 31;

type Progress = Pick<StatusMessage, "visibilityMjd" | "jobStartMjd" | "jobStopMjd" | "weights">;

/** Speaks for every rank of a job: in datagrams to loopback, or on the console if no address is set. */
export class Reporter {
  /** While set, datagrams are lost on the way. */
  losing = false;
  readonly #input: string;
  readonly #identifier: string;
  readonly #hosts: readonly string[];
  readonly #sequence: number[] = [];
  #address: MessageAddress | undefined;
  #sender: UdpSender | undefined;
  #commands: UdpListener | undefined;
  #sent: Promise<void> = Promise.resolve();

  private constructor(input: string, hosts: readonly string[]) {
    this.#input = input;
    this.#identifier = jobNameOf(input).slice(0, NAME_LENGTH);
    this.#hosts = hosts;
  }

  static async open(input: string, hosts: readonly string[]): Promise<Reporter> {
    const reporter = new Reporter(input, hosts);
    if (process.env.DIFX_MESSAGE_GROUP && process.env.DIFX_MESSAGE_PORT) {
      reporter.#address = messageAddress(process.env);
      reporter.#sender = await openUdpSender({ address: LOOPBACK, port: reporter.#address.port });
      console.log(`Warning: Unicast (${LOOPBACK}) difxMessage in use; the simulator sends nowhere else`);
    }
    return reporter;
  }

  alert(rank: number, severity: number, text: string): void {
    if (!this.#sender || severity === FATAL) printAlert(this.#hosts[rank] ?? "", rank, { severity, text });
    this.#send({ kind: "alert", header: this.#header(rank), input: this.#input, severity, text });
  }

  status(state: string, text = "", progress: Progress = { visibilityMjd: 0, weights: [] }): void {
    this.#send({ kind: "status", header: this.#header(0), input: this.#input, state, text, ...progress });
  }

  diagnostic(rank: number, fields: Omit<DiagnosticMessage, "kind" | "header">): void {
    this.#send({ kind: "diagnostic", header: this.#header(rank), ...fields });
  }

  /**
   * Does what the real command thread does to a unicast port: binds it, after which an earlier listener hears
   * nothing more. Under a multicast group that listener would go on hearing, so there the port is left alone.
   */
  async listenForStop(onStop: () => void): Promise<void> {
    if (!this.#address || isMulticast(this.#address.group)) return;
    try {
      this.#commands = await listenUdp({ address: LOOPBACK, port: this.#address.port });
    } catch {
      this.alert(0, WARNING, "The message port is taken, so this job will not hear commands");
      return;
    }
    void this.#obey(this.#commands, onStop);
  }

  /** What rank 0 sends near its end, to stop the command threads. */
  dismissListeners(): void {
    if (!this.#commands) return;
    this.#send({
      kind: "parameter",
      header: this.#header(0),
      targetMpiId: -1,
      name: "keepacting",
      value: "false",
    });
  }

  /** Resolves once all that was said has been sent. */
  flush(): Promise<void> {
    return this.#sent;
  }

  async close(): Promise<void> {
    await this.flush();
    await this.#sender?.close();
    await this.#commands?.close();
  }

  async #obey(commands: UdpListener, onStop: () => void): Promise<void> {
    for await (const { bytes } of commands) {
      if (peekHeader(bytes)?.identifier !== this.#identifier) continue;
      const decoded = decodeMessage(bytes);
      if (decoded.ok && decoded.message.kind === "stop" && decoded.message.header.mpiProcessId === 0)
        onStop();
    }
  }

  #header(rank: number): MessageHeader {
    const seqNumber = this.#sequence[rank] ?? 0;
    this.#sequence[rank] = seqNumber + 1;
    const from = (this.#hosts[rank] ?? "").slice(0, NAME_LENGTH);
    return { from, to: [], mpiProcessId: rank, identifier: this.#identifier, seqNumber };
  }

  #send(message: DifxMessage): void {
    const sender = this.losing ? undefined : this.#sender;
    // As in DiFX, a message that is too long or cannot be sent is dropped, and the job goes on.
    if (sender) this.#sent = this.#sent.then(() => sender.send(encodeMessage(message))).catch(() => {});
  }
}
