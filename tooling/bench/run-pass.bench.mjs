import {
  appendFileSync,
  chmodSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { LocalHost } from "../../packages/host/dist/index.js";
import { JobQueue, oneMachine } from "../../packages/jobs/dist/index.js";
import { simulatorEnvironment, writeExamplePass } from "../../packages/simulator/dist/index.js";
import { median, report, timeMs } from "./measure.mjs";

const root = mkdtempSync(join(tmpdir(), "difx-bench-"));

/** From one mpirun's exit to the next one's launch, with a checkmpifxcorr that costs next to nothing. */
async function betweenJobs() {
  const { inputs } = await writeExamplePass(join(root, "gaps"), { jobs: 31 });
  const bin = join(root, "bin");
  mkdirSync(bin);
  writeFileSync(join(bin, "checkmpifxcorr"), "#!/bin/sh\n");
  chmodSync(join(bin, "checkmpifxcorr"), 0o755);
  const env = simulatorEnvironment({ speed: 20 });
  const host = new LocalHost({ env: { ...env, PATH: `${bin}:${env.PATH}` } });
  const queue = new JobQueue({ host, machines: oneMachine("bench", 2) });
  const gaps = [];
  let exitAt;
  queue.subscribe((_, event) => {
    if (event.kind === "exit") exitAt = event.at;
    if (event.kind === "launch" && exitAt) gaps.push(event.at - exitAt);
  });
  for (const input of inputs) queue.add(input);
  await queue.drained();
  await host.close();
  if (queue.list().some(({ state }) => state !== "done")) throw new Error("a job was not done");
  report("from one job's end to the next launch, median of 30", median(gaps), "ms", "target: under 100");
  report("the same, longest", Math.max(...gaps), "ms");
}

async function status() {
  const line = (text) => `Sun Dec 20 04:30:52 2026   0 head ${text}\n`;
  const noise = line("INFO  Vis. 9 to write out time 9");
  const host = new LocalHost();
  for (const [jobs, bytes] of [
    [1000, 20e3],
    [1000, 200e3],
    [10, 200e3],
    [10, 100e6],
  ]) {
    const dir = mkdtempSync(join(root, "logs-"));
    for (let job = 0; job < jobs; job++) {
      writeFileSync(join(dir, `a_${job}.input`), "");
      writeFileSync(join(dir, `a_${job}.difxlog`), noise.repeat(bytes / noise.length));
      appendFileSync(join(dir, `a_${job}.difxlog`), line(" STATUS Done  "));
    }
    const ms = await timeMs(() => host.status(join(dir, "*.input")));
    report(`status of ${jobs} jobs with logs of ${bytes / 1000} kB`, ms, "ms");
    rmSync(dir, { recursive: true });
  }
}

/** Every job is read, checked, given machines and followed; only the launch is replaced, by a run's events. */
async function longQueue() {
  const { inputs } = await writeExamplePass(join(root, "long"), { jobs: 10_000 });
  const events = readFileSync(join(root, "gaps/demo_1.runs/1.events.jsonl"), "utf8").trim().split("\n");
  const host = new LocalHost({ env: {} });
  host.start = async () => ({ events: () => events.map((event) => JSON.parse(event)) });
  const queue = new JobQueue({ host, machines: oneMachine("bench", 2) });
  const start = performance.now();
  for (const input of inputs) queue.add(input);
  await queue.drained();
  if (queue.list().some(({ state }) => state !== "done")) throw new Error("a job was not done");
  report("10,000 jobs through the queue, each", (performance.now() - start) / inputs.length, "ms");
  report(
    "peak resident memory of this process",
    process.resourceUsage().maxRSS / 1024,
    "MB",
    "target: under 300",
  );
}

try {
  await betweenJobs();
  await longQueue();
  await status();
} finally {
  rmSync(root, { recursive: true, force: true });
}
