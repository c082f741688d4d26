import { once } from "node:events";
import { connect, type Socket } from "node:net";
import { isPort, LOOPBACK } from "../loopback.js";

const CLOSE_MS = 1000;

/** Where `-M<host>:<port>[:<skip>]` sends a job's results. The host is always this machine. */
export class Monitor {
  private constructor(
    private readonly socket: Socket,
    private readonly skip: number,
  ) {}

  /** @returns `undefined` if nothing listens. */
  static async open(option: string): Promise<Monitor | undefined> {
    const [, port = 0, skip = 1] = option.split(":").map((field) => Number.parseInt(field, 10));
    if (!isPort(port)) return undefined;
    // A listener that leaves does not disturb the job, and one that stays does not keep it alive.
    const socket = connect({ host: LOOPBACK, port, noDelay: true }).on("error", () => {});
    try {
      await once(socket, "connect");
    } catch {
      return undefined;
    }
    return new Monitor(socket.unref(), Math.max(1, skip || 1));
  }

  /** As in DiFX, an integration is left out while the one before is still being sent. */
  wants(index: number): boolean {
    return index % this.skip === 0 && this.socket.writable && this.socket.writableLength === 0;
  }

  send(frame: Uint8Array): void {
    this.socket.write(frame);
  }

  async close(): Promise<void> {
    if (this.socket.writable) {
      await once(this.socket.ref().end(), "finish", { signal: AbortSignal.timeout(CLOSE_MS) }).catch(
        () => {},
      );
    }
    this.socket.destroy();
  }
}
