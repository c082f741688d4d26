import { resolve } from "node:path";
import type { ServerConversation } from "@difx/guiserver-protocol";

type Start = ServerConversation<"start">;

/** A start that has been asked for, and is not yet a run that the host could find. */
export class Launch {
  /** Whether a stop has been asked for meanwhile. */
  cancelled = false;
  /** Resolves when the job has been launched, or will not be. */
  readonly settled: Promise<void>;
  settle: () => void = () => {};

  constructor() {
    this.settled = new Promise((done) => {
      this.settle = done;
    });
  }
}

/** The starts of all clients that are still being checked. */
export class Launches {
  readonly #pending = new Map<Start, Launch>();

  /** The conversation's launch, which is made the first time. */
  begin(conversation: Start): Launch {
    const known = this.#pending.get(conversation);
    if (known) return known;
    const launch = new Launch();
    this.#pending.set(conversation, launch);
    void launch.settled.then(() => this.#pending.delete(conversation));
    return launch;
  }

  /** Cancels those of one job, waits for them, and says whether there were any. */
  async cancel(input: string): Promise<boolean> {
    const found = [...this.#pending].filter(([{ request }]) => resolve(request.input) === resolve(input));
    for (const [, launch] of found) launch.cancelled = true;
    await Promise.all(found.map(([, launch]) => launch.settled));
    return found.length > 0;
  }
}
