import { constants } from "node:os";
import { onLines } from "./lines.js";
import { exitLine, ROLL_CALL } from "./protocol.js";
import { type Launch, type Rank, signalRank, startRanks } from "./rank.js";
import { boxed } from "./refusal.js";

/** How long a rank has between SIGTERM and SIGKILL. */
const GRACE_MS = 1000;

/** mpirun's part in a running job: it answers the ranks, and ends them all when one fails or it is signalled. */
class MpiJob {
  #ranks: readonly Rank[] = [];
  #unanswered = 0;
  #usesMpi = false;
  #finalized = false;
  #firstToLeave: Rank | undefined;
  /** Set once the job is being ended by force. */
  #exitCode: number | undefined;

  async run(launch: Launch): Promise<number> {
    // Before any rank exists, so that no signal can leave one behind.
    for (const signal of ["SIGTERM", "SIGINT", "SIGHUP"]) process.on(signal, () => this.#abort(1, ""));
    this.#ranks = startRanks(launch);
    await Promise.all(this.#ranks.map((rank) => this.#follow(rank)));
    return this.#exitCode ?? 0;
  }

  #follow(rank: Rank): Promise<void> {
    if (rank.control) onLines(rank.control, (line) => this.#answer(line));
    return new Promise((resolve) => {
      rank.child.on("error", (error) => {
        this.#abort(1, boxed(`mpirun was unable to start rank ${rank.index}: ${error.message}`));
        resolve();
      });
      // Its last lines are read before its end is judged, unless something that it started holds them open.
      rank.child.on("exit", () => {
        setTimeout(() => {
          for (const stream of rank.child.stdio) stream?.destroy();
        }, GRACE_MS).unref();
      });
      rank.child.on("close", (code, signal) => {
        this.#ended(rank, code, signal);
        resolve();
      });
    });
  }

  #answer(line: string): void {
    if (this.#exitCode !== undefined) return;
    const [request, number, signal] = line.split(" ");
    const others = this.#ranks.slice(1);
    if (request === "init") {
      this.#usesMpi = true;
      this.#checkNoneLeftEarly();
    } else if (request === "barrier") {
      this.#unanswered = others.length + 1;
      for (const rank of others) rank.control?.write(`${ROLL_CALL}\n`);
      this.#countAnswer();
    } else if (request === "here") {
      this.#countAnswer();
    } else if (request === "finalize") {
      this.#finalized = true;
      for (const rank of others) rank.control?.write(`${exitLine(Number(number))}\n`);
    } else if (request === "abort") {
      this.#abort(1, boxed("MPI_ABORT was invoked on rank 0, with errorcode 1."));
    } else if (request === "signal") {
      const rank = this.#ranks[Number(number)];
      if (rank) signalRank(rank, signal as NodeJS.Signals);
      else process.kill(process.pid, signal);
    }
  }

  #countAnswer(): void {
    if (--this.#unanswered > 0) return;
    this.#ranks[0]?.control?.write(`${JSON.stringify(this.#ranks.map(({ host }) => host))}\n`);
  }

  #ended(rank: Rank, code: number | null, signal: NodeJS.Signals | null): void {
    const who = `process rank ${rank.index} with PID ${rank.child.pid} on node ${rank.host}`;
    if (signal) {
      const number = constants.signals[signal];
      this.#abort(128 + number, boxed(`mpirun noticed that ${who} exited on signal ${number} (${signal}).`));
    } else if (code) {
      this.#abort(code, boxed(`mpirun ended the job: ${who} exited with non-zero status ${code}.`));
    } else {
      this.#firstToLeave ??= rank;
      this.#checkNoneLeftEarly();
    }
  }

  /** The others would wait for ever for a rank that has gone. */
  #checkNoneLeftEarly(): void {
    if (!this.#usesMpi || this.#finalized || !this.#firstToLeave) return;
    this.#abort(1, boxed(`mpirun ended the job: rank ${this.#firstToLeave.index} left before the others.`));
  }

  #abort(exitCode: number, explanation: string): void {
    if (this.#exitCode !== undefined) return;
    this.#exitCode = exitCode;
    process.stderr.write(explanation);
    const signalAll = (signal: NodeJS.Signals): void => {
      for (const rank of this.#ranks) signalRank(rank, signal);
    };
    // A frozen rank must be woken, or it cannot act on SIGTERM.
    signalAll("SIGCONT");
    signalAll("SIGTERM");
    setTimeout(signalAll, GRACE_MS, "SIGKILL").unref();
  }
}

/** Starts the ranks, and gives mpirun's exit code once none is left. */
export function runMpiJob(launch: Launch): Promise<number> {
  return new MpiJob().run(launch);
}
