import { readdirSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { until } from "@difx/testing";
import fc from "fast-check";
import { expect, it } from "vitest";
import { launchesOf } from "../../../tooling/soak/launches.mjs";
import { cliWithPass } from "./difx.js";
import { schedulerOf } from "./scheduler.js";

/** The long form is `DIFX_TEST_KILLS=100`, with 50 jobs. */
const KILLS = Number(process.env.DIFX_TEST_KILLS ?? 5);
const JOBS = Math.ceil(KILLS / 2);

/** Waits for the point at which the next kill falls. Most are short, since it is then that there is most to lose. */
async function untilPoint({ jobs }, { after, delay }) {
  const reached = {
    begun: (job) => job.begun,
    launched: (job) => job.begun && job.launchedAt,
    ending: (job) => job.begun && job.fraction > 0.7,
  }[after];
  while (after !== "request") {
    const now = await jobs();
    if (now.some(reached) || now.every(({ state }) => state === "done")) break;
    await sleep(5);
  }
  await sleep(2 ** (delay / 10) - 1);
}

it(`killed at ${KILLS} points of a run of ${JOBS} jobs, ends each exactly once`, {
  timeout: 60_000 + KILLS * 20_000,
}, async () => {
  const env = { DIFX_SIMULATE_SPEED: "4", DIFX_SETTING_SCHEDULER_RECORD_FRINGES: "off" };
  const cli = await cliWithPass({ jobs: JOBS, seconds: 4, env });
  const scheduler = schedulerOf(cli, "--simulate", "--local", "--jobs", "2");
  const point = fc.record({
    after: fc.constantFrom("start", "request", "request", "begun", "begun", "begun", "launched", "ending"),
    delay: fc.noBias(fc.integer({ min: 0, max: 85 })),
  });
  const accepted = new Set();
  // Forced, a job that was handed over a second time would run a second time.
  const add = (client, input) =>
    client.post("/jobs", { paths: [input], options: { force: true } }).then(() => accepted.add(input));

  async function resume() {
    const running = await scheduler.start();
    const listed = (await running.jobs()).map(({ input }) => input);
    expect(listed).toEqual(expect.arrayContaining([...accepted]));
    return { ...running, unlisted: cli.inputs.filter((input) => !listed.includes(input)) };
  }

  for (const [index, each] of fc.sample(point, KILLS).entries()) {
    const running = each.after === "start" ? scheduler.launch() : await resume();
    const due = running.unlisted?.filter((input) => cli.inputs.indexOf(input) <= index / 2) ?? [];
    // A request that the kill cuts short may or may not have been accepted.
    const adding = Promise.allSettled(due.map((input) => add(running.client, input)));
    if (each.after === "start") await sleep(each.delay * 12);
    else if (each.after === "request") await untilPoint(running, each);
    else await adding.then(() => untilPoint(running, each));
    running.child.kill("SIGKILL");
    await Promise.all([running.ended, adding]);
  }

  const { client, jobs, unlisted } = await resume();
  for (const input of unlisted) await add(client, input);
  await until(
    async () =>
      (await client.get("/queue")).active === 0 && (await jobs()).every(({ state }) => state !== "scheduled"),
  );
  const ended = (await jobs()).sort((a, b) => cli.inputs.indexOf(a.input) - cli.inputs.indexOf(b.input));
  expect(
    ended.map(({ input, state, reason, attempts }) => ({
      input,
      state,
      reason,
      attempts,
      launches: launchesOf(input),
    })),
  ).toEqual(cli.inputs.map((input) => ({ input, state: "done", attempts: 1, launches: 1 })));
  expect(readdirSync(cli.dir).filter((name) => /\.difx\./.test(name))).toEqual([]);
});
