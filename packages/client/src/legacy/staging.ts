import type { Link } from "../link/link.js";
import { keepOpen } from "./talk.js";

/** The original makes its copy once more after the last byte, so the removal waits for that to have begun. */
const SWEEP_AFTER_MS = 300;
const PATHS_PER_REQUEST = 25;

/** Removes the copy that the original leaves in /tmp of each download, which would fill that disk in a long pass. */
export class Staging {
  readonly #link: Link;
  readonly #paths: { readonly path: string; readonly due: number }[] = [];
  #timer: NodeJS.Timeout | undefined;

  constructor(link: Link) {
    this.#link = link;
    link.events.on("channel", () => this.#schedule());
  }

  /** `number` is the channel of a download that is over. */
  add(number: number): void {
    this.#paths.push({ path: `/tmp/filetransfer_${number}`, due: Date.now() + SWEEP_AFTER_MS });
    this.#schedule();
  }

  /** Sends what is left, for a client that is about to close. */
  async finish(): Promise<void> {
    const wait = (this.#paths.at(-1)?.due ?? 0) - Date.now();
    if (wait > 0) await new Promise((resolve) => setTimeout(resolve, wait));
    this.#sweep(Number.POSITIVE_INFINITY);
    clearTimeout(this.#timer);
  }

  #schedule(): void {
    if (this.#paths.length === 0) return;
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      if (this.#sweep(Date.now())) this.#schedule();
    }, SWEEP_AFTER_MS).unref();
  }

  #sweep(now: number): boolean {
    const channel = this.#link.current;
    if (!channel?.original) return false;
    const due = this.#paths.splice(0, this.#paths.filter((each) => each.due <= now).length);
    while (due.length > 0) {
      const paths = due.splice(0, PATHS_PER_REQUEST).map((each) => each.path);
      channel.connection.post({ kind: "fileOperation", operation: "rm", arg: "-f", path: paths.join(" ") });
      keepOpen(channel, 150);
    }
    return true;
  }
}
