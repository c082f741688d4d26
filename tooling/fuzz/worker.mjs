// The fuzzing loop. It runs in a thread with a small heap, which run.mjs ends if an input hangs.
import { getHeapStatistics } from "node:v8";
import { parentPort, workerData } from "node:worker_threads";
import { mutate } from "./mutate.mjs";
import { randomFrom } from "./random.mjs";
import { shrink } from "./shrink.mjs";
import { FRINGE_TARGETS } from "./targets/fringes.mjs";
import { JOB_FILE_TARGETS } from "./targets/job-files.mjs";
import { MESSAGE_TARGETS } from "./targets/messages.mjs";
import { SCHEDULE_TARGETS } from "./targets/schedules.mjs";
import { STREAM_TARGETS } from "./targets/streams.mjs";
import { TABLE_TARGETS } from "./targets/tables.mjs";
import { Witness } from "./witness.mjs";

const TARGETS = {
  ...SCHEDULE_TARGETS,
  ...JOB_FILE_TARGETS,
  ...TABLE_TARGETS,
  ...MESSAGE_TARGETS,
  ...STREAM_TARGETS,
  ...FRINGE_TARGETS,
};

const TURN_MS = 100;
const SHRINK_MS = 1500;
const MAX_SEED_BYTES = 60_000;
const MAX_POOL = 1500;
const MAX_BUFFER_BYTES = 64 * 2 ** 20;
/** The CPU time that an input may take. A target reads it several times over, and in chunks. */
const allowedMs = (text) => 150 + text.length / 250 + text.split(/[\r\n]/).length / 10;

const { names, seed, deadline, known, memory, replay } = workerData;
const witness = new Witness(memory);
const found = new Set(known);
const random = randomFrom(seed);

function cpuMs() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Runs one input, with `choice` as the seed of the target's own choices. Returns what is wrong, if anything. */
function execute(name, text, choice, saw = () => {}) {
  const bytes = new Uint8Array(Buffer.from(text, "latin1"));
  witness.begin(name, choice, bytes);
  const [start, buffers] = [cpuMs(), getHeapStatistics().external_memory];
  try {
    TARGETS[name].run(bytes, saw, randomFrom(choice));
  } catch (error) {
    const thrower = /at (\S+)/.exec(error.stack)?.[1];
    return {
      what: `${error.message.replace(/"[^"]*"|\d+/g, "_").slice(0, 80)} (${thrower})`,
      stack: error.stack,
    };
  }
  if (getHeapStatistics().external_memory - buffers > MAX_BUFFER_BYTES) return { what: "too much memory" };
  const ms = cpuMs() - start;
  return ms > allowedMs("") && ms > allowedMs(text) ? { what: "too slow", ms } : undefined;
}

function report(name, text, choice, fault) {
  const fails = (candidate) => execute(name, candidate, choice)?.what === fault.what;
  // Compiling or a collection can slow any one run. Slow inputs of different sizes may have different causes.
  const key = `${name}: ${fault.what}${fault.ms ? `, over ${2 ** Math.floor(Math.log2(fault.ms))} ms` : ""}`;
  if (found.has(key) || !fails(text)) return;
  found.add(key);
  const until = cpuMs() + SHRINK_MS;
  const input = shrink(text, fails, () => cpuMs() < until);
  parentPort.postMessage({ finding: { key, name, choice, input, stack: fault.stack } });
}

/** A target's inputs: its seeds, and each mutant that drew something from the reader that none before it had. */
function startTarget(name) {
  const seeds = TARGETS[name]
    .seeds()
    .map((each) => Buffer.from(each).toString("latin1"))
    .filter(({ length }) => length <= MAX_SEED_BYTES);
  return { name, seeds, pool: [...seeds], outcomes: new Set() };
}

function takeTurn({ name, seeds, pool, outcomes }) {
  const target = TARGETS[name];
  const [start, startCpu] = [Date.now(), cpuMs()];
  let runs = 0;
  for (; cpuMs() - startCpu < TURN_MS * (target.weight ?? 1); runs++) {
    const parent = random.pick(random.below(2) ? seeds : pool);
    const text = mutate(parent, random.pick(seeds), random, target);
    const [choice, before] = [random.below(2 ** 31), outcomes.size];
    const fault = execute(
      name,
      text,
      choice,
      (outcome) => outcomes.size < 100 * MAX_POOL && outcomes.add(outcome),
    );
    if (fault) report(name, text, choice, fault);
    else if (outcomes.size > before && text.length < parent.length + 1000)
      pool[pool.length < MAX_POOL ? pool.length : random.below(MAX_POOL)] = text;
  }
  parentPort.postMessage({ turn: { name, runs, wallMs: Date.now() - start, cpuMs: cpuMs() - startCpu } });
}

const unknown = names.find((name) => !Object.hasOwn(TARGETS, name));
if (unknown)
  parentPort.postMessage({
    usage: `no target is called ${unknown}; there are ${Object.keys(TARGETS).join(", ")}`,
  });
else if (replay) {
  const fault = execute(names[0], replay.input, replay.choice);
  if (fault) parentPort.postMessage({ finding: { ...replay, ...fault, key: fault.what, name: names[0] } });
} else {
  const targets = (names.length > 0 ? names : Object.keys(TARGETS)).map(startTarget);
  for (let turn = random.below(targets.length); Date.now() < deadline; turn++)
    takeTurn(targets[turn % targets.length]);
}
