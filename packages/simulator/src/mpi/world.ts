import { Socket } from "node:net";
import { hostname } from "node:os";
import { onLines } from "./lines.js";
import { CONTROL_FD, greeting, HOST_VARIABLE, ORPHAN_SECONDS, type Request } from "./protocol.js";

/** Rank 0's view of the other ranks. Started without mpirun, it is the only one. */
export class World {
  readonly #control: Socket | undefined;
  #hosts: readonly string[];
  #release: (() => void) | undefined;

  private constructor(host: string | undefined) {
    this.#hosts = [host ?? hostname()];
    console.log(greeting(this.#hosts[0] ?? ""));
    if (!host) return;
    this.#control = new Socket({ fd: CONTROL_FD });
    this.#control.on("error", () => {});
    // Only a killed mpirun closes its end first.
    this.#control.on("close", () => setTimeout(() => process.exit(1), ORPHAN_SECONDS * 1000));
    onLines(this.#control, (line) => {
      this.#hosts = JSON.parse(line);
      this.#release?.();
    });
  }

  /** Waits until every rank has started. */
  static async init(): Promise<World> {
    const world = new World(process.env[HOST_VARIABLE] || undefined);
    world.#send("init");
    await world.barrier();
    return world;
  }

  /** The host of each rank. */
  get hosts(): readonly string[] {
    return this.#hosts;
  }

  /** Waits until every rank has answered, which is never while one is frozen or gone. */
  async barrier(): Promise<void> {
    if (!this.#control) return;
    await new Promise<void>((resolve) => {
      this.#release = resolve;
      this.#send("barrier");
    });
  }

  /** Has mpirun send a signal, to a rank or to itself. */
  signal(target: number | "mpirun", signal: NodeJS.Signals): void {
    this.#send(`signal ${target === "mpirun" ? -1 : target} ${signal}`);
  }

  /** Lets the other ranks exit with `code`, and gives it back for this one to exit with. */
  finalize(code: number): number {
    return this.#leave(`finalize ${code}`, code);
  }

  /** Has mpirun end every rank, and gives the code for this one to exit with. */
  abort(): number {
    return this.#leave("abort", 1);
  }

  /** Waits until this process is ended from outside. */
  hang(): Promise<never> {
    return new Promise(() => setInterval(() => {}, 3_600_000));
  }

  #leave(request: Request, code: number): number {
    this.#send(request);
    this.#control?.removeAllListeners("close").unref();
    return code;
  }

  #send(request: Request): void {
    this.#control?.write(`${request}\n`);
  }
}
