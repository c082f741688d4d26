import { keep } from "./bounds.js";
import { byName, isHostName, sameNode } from "./names.js";
import { NodeRecord } from "./node-record.js";
import type { Revisions } from "./revisions.js";
import type { Roster } from "./roster.js";

/** The records of the nodes: one for each name that is heard, and one for each declared node that is not. */
export class NodeTable {
  readonly #records = new Map<string, NodeRecord>();
  readonly #revisions: Revisions;
  readonly #removed: (name: string) => void;
  #roster: Roster;
  #limit = 0;
  #sorted: NodeRecord[] | undefined;
  /** Those that may make way for a newcomer, the longest silent last. */
  #expendable: NodeRecord[] = [];

  constructor(roster: Roster, revisions: Revisions, removed: (name: string) => void) {
    this.#roster = roster;
    this.#revisions = revisions;
    this.#removed = removed;
  }

  get(name: string): NodeRecord | undefined {
    return this.#records.get(name);
  }

  /** By any spelling of its name. */
  find(name: string): NodeRecord | undefined {
    const exact = this.#records.get(name);
    if (exact?.shown) return exact;
    return this.sorted().find(
      (record) => record.shown && (sameNode(record.name, name) || record.profile.hostName === name),
    );
  }

  sorted(): readonly NodeRecord[] {
    this.#sorted ??= [...this.#records.values()].sort(byName);
    return this.#sorted;
  }

  values(): Iterable<NodeRecord> {
    return this.#records.values();
  }

  /** The record for a new sender; `undefined` if its name is none, or there is no room. */
  admit(name: string): NodeRecord | undefined {
    if (!isHostName(name)) return undefined;
    const standIn = this.#records.get(this.#roster.declaredName(name) ?? name);
    if (standIn && standIn.report.heardAt === undefined) this.remove(standIn);
    if (this.#records.size >= this.#limit && !this.#makeRoom()) return undefined;
    return this.#create(keep(name, 255));
  }

  remove(record: NodeRecord): void {
    this.#records.delete(record.name);
    this.#sorted = undefined;
    this.#removed(record.name);
    if (record.shown) this.#revisions.startOver();
  }

  /** Notes which nodes have fallen silent, if room may soon be needed. */
  noteExpendable(): void {
    const full = this.#records.size >= this.#limit;
    this.#expendable = full ? this.#byStaleness().filter(({ liveness }) => liveness === "silent") : [];
  }

  /** Takes on a new cluster file or settings. */
  reconcile(roster: Roster, maxNodes: number): void {
    this.#roster = roster;
    this.#limit = maxNodes + roster.declaredNames.length;
    const unheard = new Set(roster.declaredNames);
    for (const record of this.#records.values()) {
      record.profile = roster.profile(record.name);
      if (record.report.heardAt === undefined) this.remove(record);
      else if (record.profile.declared) unheard.delete(record.profile.hostName);
    }
    for (const name of unheard) this.#create(name);
    const excess = this.#records.size - this.#limit;
    if (excess > 0) for (const record of this.#byStaleness().slice(-excess)) this.remove(record);
    this.#revisions.startOver();
  }

  #create(name: string): NodeRecord {
    const record = new NodeRecord(name, this.#roster.profile(name));
    this.#records.set(name, record);
    this.#sorted = undefined;
    return record;
  }

  #byStaleness(): NodeRecord[] {
    const undeclared = [...this.#records.values()].filter(({ profile }) => !profile.declared);
    return undeclared.sort((a, b) => (b.report.heardAt ?? 0) - (a.report.heardAt ?? 0));
  }

  #makeRoom(): boolean {
    for (let record = this.#expendable.pop(); record; record = this.#expendable.pop()) {
      if (
        record.liveness !== "silent" ||
        record.profile.declared ||
        this.#records.get(record.name) !== record
      )
        continue;
      this.remove(record);
      return true;
    }
    return false;
  }
}
