// The service with 10,000 jobs, 500 nodes, 2,000 messages a second and 20 listeners.
import { get } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { busySite, JOBS, NODES, RATE } from "./busy-scheduler.mjs";
import { median, report } from "./measure.mjs";

const LISTENERS = 20;
const SECONDS = 40;
const PAUSE_MS = 20;

function listen({ link, token }) {
  const headers = { authorization: `Bearer ${token}` };
  return get(new URL("/api/events", link), { headers }, (response) =>
    response.on("error", () => {}).resume(),
  ).on("error", () => {});
}

/** What a console and scripts ask for, in turn. */
function callsOf(client) {
  const id = () => 1 + Math.floor(Math.random() * JOBS);
  const last = () => JOBS - Math.floor(Math.random() * 1000);
  return [
    () => client.get("/queue"),
    () => client.get(`/jobs/${id()}`),
    () => client.get("/jobs", { after: id(), limit: 100 }),
    () => client.get("/jobs", { search: `demo_${id() % 500}.` }),
    () => client.get("/jobs/1/log"),
    () => client.get("/jobs/1/attempts"),
    () => client.get("/nodes"),
    () => client.get("/messages", { limit: 100 }),
    () => client.get("/health"),
    () => client.call("PATCH", "/jobs", { body: { ids: [last()], held: Math.random() < 0.5 } }),
  ];
}

async function heard({ link, token }) {
  const text = await (
    await fetch(new URL("/metrics", link), { headers: { authorization: `Bearer ${token}` } })
  ).text();
  return Number(/fate="heard"} (\d+)/.exec(text)[1]);
}

async function measureCalls(service, what) {
  const [calls, times, before, start] = [
    callsOf(service.client),
    [],
    await heard(service),
    performance.now(),
  ];
  while (performance.now() - start < SECONDS * 1000) {
    const asked = performance.now();
    await calls[times.length % calls.length]();
    times.push(performance.now() - asked);
    await sleep(PAUSE_MS);
  }
  const rate = ((await heard(service)) - before) / ((performance.now() - start) / 1000);
  const p99 = times.toSorted((a, b) => a - b)[Math.floor(times.length * 0.99)];
  const note = `median ${median(times).toFixed(1)} ms of ${times.length} calls; ${rate.toFixed(0)} of ${RATE} messages/s heard`;
  report(`API p99, ${what}`, p99, "ms", `target under 50; ${note}`);
}

const site = await busySite();
try {
  let service = await site.start();
  let listeners = Array.from({ length: LISTENERS }, () => listen(service));
  await sleep(2000);
  let start = performance.now();
  const { jobs } = await service.client.post("/jobs", { paths: site.passes });
  report(`Adding ${jobs.length} jobs`, (performance.now() - start) / 1000, "s", "target under 10");
  await measureCalls(service, "just after, as their files are read");
  while (!(await service.client.get(`/jobs/${JOBS}`)).details) await sleep(500);
  report("Until every job's files have been read", (performance.now() - start) / 1000, "s");
  await measureCalls(service, `with ${NODES} nodes and ${LISTENERS} listeners`);
  report("Peak memory", service.peakMb(), "MB", "target under 300");

  const restarts = [];
  for (let round = 0; round < 3; round++) {
    await service.kill();
    start = performance.now();
    service = await site.start();
    if ((await service.client.get("/jobs", { limit: 1 })).total !== JOBS) throw new Error("jobs were lost");
    restarts.push((performance.now() - start) / 1000);
  }
  report("From a kill to the first answer", median(restarts), "s", "target under 2");
  listeners = Array.from({ length: LISTENERS }, () => listen(service));
  await sleep(5000);
  report("Peak memory when all listeners come back", service.peakMb(), "MB", "target under 300");
  for (const listener of listeners) listener.destroy();
} finally {
  await site.close();
}
