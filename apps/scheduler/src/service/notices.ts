import { KEPT_NOTICES, type Notice } from "../core/events.js";

const LONGEST_TEXT = 2000;

/** The latest alerts and remarks. */
export class Notices {
  #kept: Notice[] = [];
  lastId = 0;

  constructor(private readonly log?: (notice: Notice) => void) {}

  add(level: Notice["level"], source: string, text: string): Notice {
    const notice = { id: ++this.lastId, at: Date.now(), level, source, text: text.slice(0, LONGEST_TEXT) };
    if (this.#kept.push(notice) >= 2 * KEPT_NOTICES) this.#kept = this.#kept.slice(-KEPT_NOTICES);
    return notice;
  }

  /** A remark of the service's own, which is logged too. */
  tell(level: Notice["level"], text: string): void {
    const notice = this.add(level, "scheduler", text);
    this.log?.(notice);
  }

  /** Those after one id, up to another. */
  between(after: number, last = this.lastId): Notice[] {
    return this.#kept.filter(({ id }) => id > after && id <= last).slice(-KEPT_NOTICES);
  }
}
