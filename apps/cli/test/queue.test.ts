import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { SchedulerClient } from "@difx/scheduler/client";
import { tempDir, until } from "@difx/testing";
import { describe, expect, it, vi } from "vitest";
import { list, release, remove, show } from "../src/actions/scheduler/queue.js";
import { readStartTime } from "../src/actions/scheduler/start-time.js";
import { cliIn, cliWithPass, statesOf } from "./difx.js";
import { schedulerOf } from "./scheduler.js";

async function freePort() {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return String(port);
}

async function printedBy(work) {
  const write = vi.spyOn(process.stdout, "write").mockReturnValue(true);
  try {
    await work();
    return write.mock.calls.map(([text]) => text).join("");
  } finally {
    write.mockRestore();
  }
}

describe("difx scheduler and difx queue", () => {
  it("take a pass from add to its end, and close cleanly", async () => {
    const cli = await cliWithPass({ jobs: 3 });
    const tokenFile = join(tempDir(), "token");
    writeFileSync(tokenFile, "\ufeffa-site's-own\r\n");
    const { state, launch } = schedulerOf(cli, "--simulate", "--token-file", tokenFile);
    const service = launch();
    await service.printed(/scheduler at http:\/\/127\.0\.0\.1:\d+\/\?token=a-site's-own\n/);
    const reach = ["--state", state, "--token-file", tokenFile];
    const queue = (...words) => cli.difx("queue", ...words, ...reach);

    const added = await cli.json("queue", "add", "demo.joblist", "--hold", "--retries", "2", ...reach);
    expect(added.jobs).toMatchObject(
      cli.inputs.map((input) => ({ input, state: "scheduled", reason: "it is held", retries: 2 })),
    );
    await queue("move", "demo_3", "--before", "1");
    // The commands share their way to the service, so the rest are spared a process each.
    const client = new SchedulerClient({
      url: readFileSync(join(state, "url"), "utf8").trim(),
      token: "a-site's-own",
    });
    const act = (action, ...words) => printedBy(() => action(client, words, {}));
    expect(await act(list)).toMatch(/3 +demo_3 +Held +it is held\n1 +demo_1 .*\n2 +demo_2/);
    await act(remove, cli.inputs[1], "demo_1");
    await act(release, "demo_*");
    expect(await cli.json("queue", "wait", ".", ...reach)).toMatchObject({
      code: 0,
      jobs: [{ name: "demo_3", state: "done" }],
    });
    expect(await act(show, "demo_3")).toMatch(/attempt 1: done, from .*\n.*processors sim-node/);
    expect(await queue("stop", "demo_9")).toMatchObject({
      code: 1,
      stderr: "difx: demo_9: no such job is listed\n",
    });

    expect(await launch().ended).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("another scheduler is using"),
    });
    service.child.kill("SIGTERM");
    expect(await service.ended).toMatchObject({
      code: 0,
      stderr: expect.stringMatching(/demo_3: Done\n[\s\S]*has closed/),
    });
    expect((await queue("list")).stderr).toMatch(/does not answer/);
  });

  it("send the state folder's token to no other address", async () => {
    const { difx } = await cliIn();
    const state = tempDir();
    writeFileSync(join(state, "token"), "secret");
    const result = await difx(
      "queue",
      "list",
      "--state",
      state,
      "--url",
      `http://127.0.0.1:${await freePort()}`,
    );
    expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining("give the token of") });
  });

  it("drive a guiServer, and fail no job while it is away", async () => {
    const cli = await cliWithPass({ seconds: 12, env: { DIFX_SIMULATE_SPEED: "6" } });
    const port = await freePort();
    const serve = () => cli.start("serve", port, "--simulate", "--root", cli.dir);
    const server = serve();
    await server.printed(/server at port/);
    const flags = ["--connect", `127.0.0.1:${port}`, "--local", "--reconnect-timeout", "0.2"];
    const { client, jobs } = await schedulerOf(cli, ...flags).start();
    await client.post("/jobs", { paths: [cli.inputs[0]] });
    await client.post("/jobs", { paths: [cli.inputs[1]], options: { configTest: true } });
    await until(async () => (await jobs())[0].state === "running");
    server.child.kill("SIGKILL");
    await until(async () => (await jobs())[1].reason === "the host cannot be reached");
    await cli.difx("attach", "demo_1.input");
    serve();
    await until(async () => (await jobs()).every(({ attempts }) => attempts > 0));
    expect(statesOf({ jobs: await jobs() })).toEqual(["done", "config-passed"]);
  });
});

describe("a start time", () => {
  const now = new Date(2027, 0, 5, 12).getTime();

  it.each([
    ["Now", undefined],
    ["+90m", now + 5_400_000],
    ["22:00", new Date(2027, 0, 5, 22).getTime()],
    ["6:30", new Date(2027, 0, 6, 6, 30).getTime()],
    ["2027-01-05 22:00", new Date(2027, 0, 5, 22).getTime()],
    ["2027-01-05t22:00z", Date.UTC(2027, 0, 5, 22)],
  ])("reads %s", (text, time) => expect(readStartTime(text, now)).toBe(time));

  it.each(["25:00", "01/02/2027", "2027-02-30 10:00", "90"])("refuses %s", (text) => {
    expect(() => readStartTime(text, now)).toThrow("is not a start time");
  });
});
