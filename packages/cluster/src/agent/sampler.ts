import { readFile } from "node:fs/promises";
import { cpus } from "node:os";
import { join } from "node:path";
import type { LoadMessage } from "@difx/messages";
import { DifxError, messageOf } from "@difx/text";

/** The fields of a load message. */
export type LoadSample = Omit<LoadMessage, "kind" | "header">;

export interface SamplerOptions {
  /** The network interfaces to count. By default all but `lo`, so a bond and its members count twice. */
  readonly interfaces?: readonly string[] | undefined;
  /** Where `proc` and `sys` are, as for a container that has its host's mounted. By default `/`. */
  readonly root?: string | undefined;
}

type Counters = ReadonlyMap<string, readonly [received: number, sent: number]>;

/** DiFX reads rates into unsigned 32-bit integers, and memory into signed ones. */
const MAX_RATE = 2 ** 32 - 1;
const MAX_MEMORY = 2 ** 31 - 1;

function readCounters(text: string): Counters {
  const rows = [...text.matchAll(/^ *([^\s:]+): *(\d+)(?: +\d+){7} +(\d+)/gm)];
  return new Map(rows.map(([, name = "", received, sent]) => [name, [Number(received), Number(sent)]]));
}

/** The CPUs in a list such as `0-7,16-23`. */
function countCpus(list: string): number {
  const ranges = [...list.matchAll(/(\d+)(?:-(\d+))?/g)];
  return ranges.reduce((count, [, first, last = first]) => count + Number(last) - Number(first) + 1, 0);
}

/** Measures a Linux machine as mk5daemon does. */
export class LoadSampler {
  readonly #root: string;
  readonly #interfaces: readonly string[] | undefined;
  #last: { readonly at: number; readonly counters: Counters } | undefined;

  constructor({ root = "/", interfaces }: SamplerOptions = {}) {
    this.#root = root;
    this.#interfaces = interfaces;
  }

  /**
   * The network rates are means since the sample before, and 0 in the first. `at` is milliseconds on a steady clock.
   * @throws `NO_LOAD` where there is no Linux `/proc`, or `NO_INTERFACE` if the first sample lacks a named one.
   */
  async sample(at: number = performance.now()): Promise<LoadSample> {
    const [loadavg, meminfo, netdev, online] = await Promise.all([
      this.#read("proc/loadavg"),
      this.#read("proc/meminfo"),
      this.#read("proc/net/dev"),
      this.#read("sys/devices/system/cpu/online").catch(() => ""),
    ]);
    const kib = (key: string): number =>
      Number(new RegExp(`^${key}:\\s*(\\d+)`, "m").exec(meminfo)?.[1] ?? 0);
    const [cpuLoad, total] = [Number.parseFloat(loadavg), kib("MemTotal")];
    if (!(cpuLoad >= 0 && total > 0))
      throw new DifxError(
        "NO_LOAD",
        `${join(this.#root, "proc")}: loadavg or meminfo is not as Linux writes it`,
      );
    const used = Math.max(0, total - kib("MemFree") - kib("Buffers") - kib("Cached"));
    // Both are scaled, so that the share in use stays right on a machine with more than the message can say.
    const scale = Math.min(1, MAX_MEMORY / total);
    return {
      cpuLoad,
      totalMemory: Math.round(total * scale),
      usedMemory: Math.round(used * scale),
      ...this.#rates(readCounters(netdev), at),
      cores: countCpus(online) || cpus().length,
    };
  }

  #rates(counters: Counters, at: number): Pick<LoadSample, "netRxRate" | "netTxRate"> {
    const last = this.#last;
    const absent = last ? undefined : this.#interfaces?.find((name) => !counters.has(name));
    if (absent !== undefined) {
      const known = [...counters.keys()].join(", ");
      throw new DifxError(
        "NO_INTERFACE",
        `this machine has no network interface "${absent}"; it has ${known}`,
      );
    }
    this.#last = { at, counters };
    const counted = [...counters].filter(([name]) => this.#interfaces?.includes(name) ?? name !== "lo");
    const rate = (column: 0 | 1): number => {
      if (!last || at <= last.at) return 0;
      // An interface that is new, or whose counter was reset, adds nothing this time.
      const bytes = counted.map(([name, now]) =>
        Math.max(0, now[column] - (last.counters.get(name) ?? now)[column]),
      );
      return Math.min(
        MAX_RATE,
        Math.round((1000 * bytes.reduce((sum, each) => sum + each, 0)) / (at - last.at)),
      );
    };
    return { netRxRate: rate(0), netTxRate: rate(1) };
  }

  #read(file: string): Promise<string> {
    return readFile(join(this.#root, file), "latin1").catch((cause) => {
      throw new DifxError("NO_LOAD", `the load is read from Linux's /proc: ${messageOf(cause)}`, { cause });
    });
  }
}
