import { within } from "../waiting.js";
import { isWithin } from "./links.js";
import { Refusal } from "./refusal.js";

// A check is worth nothing if another request can swap the file, or put a link in its path, before it is used.
// So each request claims the paths that it has checked, and one that would disturb them waits.

/**
 * `use`: no link may appear on the way to the path. `fill`: nor anywhere under it. `seal`: its content must not change.
 * `write`: it, or anything under it, may change. `plant`: it may become a link, or a directory that holds some.
 */
export type ClaimKind = "use" | "fill" | "seal" | "write" | "plant";

/** The paths that one request holds. */
export class Claim {
  readonly paths: Record<ClaimKind, Set<string>> = {
    use: new Set(),
    fill: new Set(),
    seal: new Set(),
    write: new Set(),
    plant: new Set(),
  };

  /** @param purpose - For messages, such as `start`. */
  constructor(readonly purpose: string) {}
}

const KINDS: readonly ClaimKind[] = ["use", "fill", "seal", "write", "plant"];

/** The kinds that each can clash with, so that the common `use` need not look at other uses. */
const RIVALS: Readonly<Record<ClaimKind, readonly ClaimKind[]>> = {
  use: ["plant"],
  fill: ["plant"],
  seal: ["plant", "write"],
  write: ["plant", "seal"],
  plant: KINDS,
};

function disturbs(kind: ClaimKind, path: string, otherKind: ClaimKind, other: string): boolean {
  if (kind === "write") return otherKind === "seal" && isWithin(other, path);
  if (kind !== "plant") return false;
  return isWithin(other, path) || (["fill", "write"].includes(otherKind) && isWithin(path, other));
}

function clashes(claim: Claim, kind: ClaimKind, path: string): boolean {
  for (const rival of RIVALS[kind]) {
    for (const held of claim.paths[rival]) {
      if (disturbs(kind, path, rival, held) || disturbs(rival, held, kind, path)) return true;
    }
  }
  return false;
}

/** The claims of all of a server's clients. */
export class Claims {
  /** Counts the changes that have ended, so that a caller can tell whether what it looked up may be stale. */
  changes = 0;
  readonly #claims = new Set<Claim>();
  readonly #waiting = new Set<() => void>();

  constructor(private readonly busyMs: number) {}

  /**
   * Adds paths to a claim, once no other is in the way. Resolves with whether any of them is new to it.
   * @throws `ACCESS_DENIED` if that takes too long.
   */
  async add(claim: Claim, kind: ClaimKind, paths: readonly string[], asked: string): Promise<boolean> {
    const fresh = paths.filter((path) => !claim.paths[kind].has(path));
    const deadline = Date.now() + this.busyMs;
    for (;;) {
      const rival = this.#rivalOf(claim, kind, fresh);
      if (!rival) break;
      const left = deadline - Date.now();
      if (left <= 0) throw new Refusal(`${asked}: another request (${rival.purpose}) is using it; try again`);
      await this.#nextRelease(left);
    }
    for (const path of fresh) claim.paths[kind].add(path);
    this.#claims.add(claim);
    return fresh.length > 0;
  }

  /** Frees one kind of a claim's paths, or all of them. */
  release(claim: Claim, only?: ClaimKind): void {
    if (claim.paths.write.size + claim.paths.plant.size > 0) this.changes++;
    for (const kind of only ? [only] : KINDS) claim.paths[kind].clear();
    if (!only) this.#claims.delete(claim);
    for (const wake of this.#waiting) wake();
  }

  #rivalOf(claim: Claim, kind: ClaimKind, paths: readonly string[]): Claim | undefined {
    for (const other of this.#claims) {
      if (other !== claim && paths.some((path) => clashes(other, kind, path))) return other;
    }
    return undefined;
  }

  async #nextRelease(ms: number): Promise<void> {
    let wake = (): void => {};
    const released = new Promise<void>((resolve) => {
      wake = resolve;
    });
    this.#waiting.add(wake);
    await within(ms, released, () => undefined);
    this.#waiting.delete(wake);
  }
}
