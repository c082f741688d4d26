import { Claim, type ClaimKind, type Claims } from "./claims.js";
import { locate, type Place } from "./links.js";
import { Refusal } from "./refusal.js";
import type { Access, Roots } from "./roots.js";

interface Rule {
  readonly needs: "way" | "read" | "write";
  /** Which of the place's two ends must have that access. */
  readonly ends: "target" | "entry" | "both" | "either";
  readonly claim: ClaimKind;
}

/** What a request can want of a path. */
export type Use = "name" | "look" | "read" | "scan" | "seal" | "make" | "fill" | "write" | "remove" | "plant";

const RULES: Readonly<Record<Use, Rule>> = {
  /** To learn that it is there, without following a link. */
  name: { needs: "way", ends: "either", claim: "use" },
  look: { needs: "way", ends: "target", claim: "use" },
  read: { needs: "read", ends: "target", claim: "use" },
  /** To read the files of a directory. */
  scan: { needs: "read", ends: "target", claim: "fill" },
  /** To read a file that says what a program will do. */
  seal: { needs: "read", ends: "target", claim: "seal" },
  make: { needs: "write", ends: "target", claim: "use" },
  /** To have a program put files in a directory. */
  fill: { needs: "write", ends: "target", claim: "fill" },
  write: { needs: "write", ends: "both", claim: "write" },
  remove: { needs: "write", ends: "entry", claim: "write" },
  /** To move a link or a directory there. */
  plant: { needs: "write", ends: "both", claim: "plant" },
};

const RANKS: Readonly<Record<Access, number>> = { none: 0, reserved: 0, way: 1, read: 2, write: 3 };

/**
 * A run's record names the processes that a stop will signal, so a forged one could end any process.
 * A Slurm allocation takes its commands from the files and folders beside it.
 */
const RUN_RECORD = /\.runs\/\d+\.([^/]*$|slurm)/;

/** One request's use of paths: each is checked against the roots, and held as it was until `release`. */
export class Scope {
  readonly #claim: Claim;

  constructor(
    readonly roots: Roots,
    private readonly claims: Claims,
    purpose: string,
  ) {
    this.#claim = new Claim(purpose);
  }

  /** @throws `ACCESS_DENIED`, or `BAD_REQUEST` for a path that is not absolute. */
  async take(path: string, use: Use): Promise<Place> {
    const { ends, claim } = RULES[use];
    for (;;) {
      const changes = this.claims.changes;
      const place = await locate(path);
      this.#check(path, place, use);
      const own = ends === "entry" ? [place.entry] : [place.entry, place.target];
      // The links on the way are only used, unless removing one would put another file under a seal.
      const [newLinks, newEnds] = [
        await this.claims.add(this.#claim, claim === "seal" ? "seal" : "use", place.links, path),
        await this.claims.add(this.#claim, claim, own, path),
      ];
      if (!(newLinks || newEnds) || changes === this.claims.changes) return place;
    }
  }

  /** Whether `take` succeeds. */
  async allows(path: string, use: Use): Promise<boolean> {
    return this.take(path, use).then(
      () => true,
      () => false,
    );
  }

  release(only?: ClaimKind): void {
    this.claims.release(this.#claim, only);
  }

  #check(path: string, { target, entry }: Place, use: Use): void {
    const { needs, ends, claim } = RULES[use];
    const paths = ends === "target" ? [target] : ends === "entry" ? [entry] : [target, entry];
    const short = paths.map((each) => this.roots.accessTo(each)).filter((has) => RANKS[has] < RANKS[needs]);
    if (short.length > (ends === "either" ? 1 : 0))
      throw new Refusal(`${path}: ${this.#why(short[0], needs)}`);
    if (needs !== "write") return;
    if (paths.some((each) => RUN_RECORD.test(each) || (use === "plant" && each.endsWith(".runs")))) {
      throw new Refusal(`${path}: the records of a job's runs are written by the server alone`);
    }
    const changed = claim === "write" || claim === "plant" ? paths : [];
    const fixture = changed.map((each) => this.roots.fixtureIn(each)).find(Boolean);
    if (fixture) throw new Refusal(`${path}: the server does not let ${fixture} be moved or replaced`);
  }

  #why(has: Access | undefined, needs: Rule["needs"]): string {
    if (has === "reserved") return "the server keeps programs and private settings from its clients";
    if (has === "read") return "the server allows only reading here";
    return `it is outside the server's roots (${this.roots.list(needs === "write" ? "write" : "read")})`;
  }
}
