import { readFileSync } from "node:fs";
import { hostname } from "node:os";
import { messageOf, readSource, splitLines } from "@difx/text";
import type { MpirunArguments } from "./arguments.js";
import { boxed, Refusal } from "./refusal.js";

/** Each rank is a real process on this machine, whatever host it reports. */
const MAX_RANKS = 1024;

interface Slots {
  readonly host: string;
  readonly count: number;
}

function readHostfile(file: string): Slots[] {
  let text: string;
  try {
    text = readSource(readFileSync(file), { file }).text;
  } catch (error) {
    throw new Refusal(boxed("mpirun was unable to open the hostfile:", `    ${file}`, messageOf(error)));
  }
  return splitLines(text).flatMap((line) => {
    const [host, ...settings] = (line.split("#", 1)[0] ?? "").trim().split(/\s+/);
    return host ? [{ host, count: Number(/\bslots ?= ?(\d+)/.exec(settings.join(" "))?.[1] ?? 1) }] : [];
  });
}

function offeredSlots(args: MpirunArguments): Slots[] {
  if (args.hostfile !== undefined) return readHostfile(args.hostfile);
  if (args.hosts.length === 0) return [{ host: hostname(), count: args.ranks || 1 }];
  return args.hosts.map((entry) => {
    const [host = "", count] = entry.split(":");
    return { host: host || hostname(), count: Number(count) || 1 };
  });
}

/** The host of each rank: line by line from the host file, or else from `--host`, or else this machine. */
export function placeRanks(args: MpirunArguments, openMpi: 4 | 5): string[] {
  const seqComponent = args.mca.get("rmaps") === "seq";
  if (openMpi === 5 && seqComponent && args.mapBy !== "seq") {
    throw new Refusal(
      boxed("Your job failed to map.", 'With Open MPI 5, use "--map-by seq" for "--mca rmaps seq".'),
    );
  }
  const sequential = seqComponent || args.mapBy === "seq";
  const slots: string[] = [];
  for (const { host, count } of offeredSlots(args)) {
    const limit = Math.min(MAX_RANKS + 1, slots.length + (sequential && args.hostfile ? 1 : count));
    while (slots.length < limit) slots.push(host);
  }

  const ranks = args.ranks || slots.length;
  if (ranks > MAX_RANKS) throw new Refusal(boxed(`The simulator starts at most ${MAX_RANKS} ranks.`));
  if (slots.length === 0 || (ranks > slots.length && (sequential || !args.oversubscribe))) {
    throw new Refusal(
      boxed(`There are not enough slots: ${ranks} were requested, and the hosts have ${slots.length}.`),
    );
  }
  return Array.from({ length: ranks }, (_, rank) => slots[rank % slots.length] ?? "");
}
