import { moduleKey } from "@difx/mark5";
import { z } from "zod";
import {
  absolutePath,
  alsoFrom,
  anyText,
  choice,
  count,
  type Fields,
  flag,
  hostName,
  integer,
  json,
  list,
  MOST_ITEMS,
  matching,
  number,
  optional,
  port,
  preset,
  seconds,
  someSeconds,
  text,
} from "../fields.js";
import type { Settings } from "../types.js";

export const machines: Fields<Settings["machines"]> = {
  clusterFile: alsoFrom("DIFX_MACHINES", optional(absolutePath, "The cluster file.")),
  head: alsoFrom(
    "DIFX_HEAD_NODE",
    optional(hostName, "The node of rank 0, where the cluster file names none."),
  ),
  listenSeconds: optional(seconds, "Listen this long for nodes. Unset, each command has its own time."),
};

const pathNodes = z.array(z.strictObject({ path: absolutePath.schema, node: hostName.schema }));

export const allocation: Fields<Settings["allocation"]> = {
  headProcesses: preset(flag, false, "The head node may also read data and process."),
  pathNodes: preset(
    json(pathNodes),
    [],
    "Rows of `{path, node}`. The longest path that covers a stream's files names the node that reads them.",
  ),
  chooseByModule: preset(
    flag,
    true,
    "A Mark5 module goes to the unit that says it holds it. Off, to the first unit that is free.",
  ),
  sourceNodes: optional(list(hostName, 1), "Only these nodes may read files. Unset, all may."),
  uniqueSources: preset(flag, true, "No node reads two streams of one job."),
  shareSourcesBetweenJobs: preset(flag, false, "A node may read for several jobs at once."),
  threadsPerSource: preset(integer(0, 65_536), 1, "The threads that reading one stream takes."),
  sourcesProcess: preset(flag, false, "A node that reads may also process."),
  nodes: optional(count, "Processing nodes for each job. Unset, all that are eligible."),
  threads: optional(count, "Threads on each processing node. Unset, all that are free."),
  minThreads: preset(count, 1, "When all free threads are taken, pass over a node with fewer than this."),
  maxThreads: optional(count, "The most threads that any process gets."),
  perBaseline: preset(flag, false, "`nodes`, or without it `threads`, is for each baseline."),
  processorNodes: optional(
    list(hostName, 1),
    "Only these nodes, and those that match a pattern, may process.",
  ),
  processorPatterns: optional(
    list(text, 1),
    "Regular expressions for the whole names of nodes that may process.",
  ),
  yieldToOthers: preset(flag, true, "Leave alone a node that works on somebody else's job."),
  busyPercent: optional(number(0, 100), "A node that is busier than this does not process."),
};

export const job: Fields<Settings["job"]> = {
  machines: preset(choice("auto", "keep", "choose"), "auto", "Whether a job's own .machines is used."),
  ignoreConfigCheck: preset(flag, false, "Launch even if checkmpifxcorr fails."),
  silenceSeconds: preset(seconds, 1800, "End a job that is silent this long; 0 for never."),
  skipMissingStations: preset(flag, false, "Rebuild a job without the stations whose data are missing."),
  monitor: optional(
    json(z.strictObject({ host: hostName.schema, port: port.schema })),
    "The `{host, port}` to which mpifxcorr sends its monitor stream.",
  ),
  afterSuccess: optional(
    list(text, 1),
    "A program and its arguments, such as `difx2fits, {base}, {base}.FITS`, to run after each job that succeeds.",
  ),
};

export const queue: Fields<Settings["queue"]> = {
  maxJobs: preset(count, 1, "How many jobs run at once."),
  resourceSeconds: optional(
    seconds,
    "Fail a job that waits this long for machines. Unset, it waits for ever.",
  ),
  probeNodes: preset(flag, false, "Leave out nodes on which mpirun cannot start anything."),
};

/** `ClusterState` refuses what these do, so that a value which has been saved cannot keep a service from starting. */
const nodeName = matching(/^\w[\w.-]{0,254}$/, "a host's name or IPv4 address");
const MOST_MODULES = { processor: 0, mark5: 2, mark6: 32 };
const moduleName = anyText.schema.refine(
  (name) => (moduleKey(name)?.length ?? 8) === 8,
  "must be a module's name of 8 characters, or empty",
);
const addedNode = z
  .strictObject({
    name: nodeName.schema,
    kind: choice("processor", "mark5", "mark6").schema.optional(),
    cores: integer(0, 65_536).schema.optional(),
    modules: z.array(moduleName).optional(),
  })
  .refine(({ kind = "processor", modules = [] }) => modules.length <= MOST_MODULES[kind], {
    path: ["modules"],
    error: "must be at most 2 for a Mark5 unit and 32 for a Mark6 unit; a processor has none",
  });
const addedNodes = z.array(addedNode).max(MOST_ITEMS);
const bound = integer(0, Number.MAX_SAFE_INTEGER).schema.optional();
const smartLimits = z.record(
  z.string().regex(/^[1-9]\d{0,2}$/),
  z.strictObject({ warning: bound, error: bound }),
);

export const cluster: Fields<Settings["cluster"]> = {
  warningSeconds: preset(someSeconds, 60, "The silence after which a node is late."),
  errorSeconds: preset(someSeconds, 180, "The silence after which it is silent."),
  mark5Patterns: preset(
    anyText,
    "mark5.*",
    "Regular expressions for the names of Mark5 units, parted by commas or blanks.",
  ),
  mark6Patterns: preset(anyText, "mark6.*", "The same for Mark6 units."),
  ignored: preset(list(nodeName, 0), [], "Nodes to keep out of allocation."),
  added: preset(
    json(addedNodes),
    [],
    "Rows of `{name, kind?, cores?, modules?}`, for nodes that send no messages.",
  ),
  smartLimits: preset(
    json(smartLimits),
    {},
    "`{warning?, error?}` by S.M.A.R.T. attribute id, in place of the built-in limit; `{}` turns one off.",
  ),
};
