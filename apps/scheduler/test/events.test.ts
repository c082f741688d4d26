import { createSocket } from "node:dgram";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseEop } from "@difx/eop";
import { encodeMessage } from "@difx/messages";
import { dataPath, hasTestData, recordedDatagrams, until } from "@difx/testing";
import fc from "fast-check";
import { describe, expect, it, onTestFinished } from "vitest";
import { followEvents } from "../src/client/index.js";
import { applyEvent } from "../src/core/index.js";
import { simulatedService } from "./service.js";

/** Reads the stream until `isLast`, and leaves it. */
async function read({ reader }, lastId, isLast) {
  const events = [];
  for await (const { event, id, data } of reader.events("GET", "/events", {
    headers: lastId && { "last-event-id": lastId },
  })) {
    if (events.push({ kind: event, id, data: JSON.parse(data) }) && isLast(events.at(-1))) break;
  }
  return events;
}

async function send({ messagePort }, datagram) {
  const socket = createSocket("udp4");
  await new Promise((resolve) => socket.send(datagram, messagePort, "127.0.0.1", resolve));
  socket.close();
}

function follow(service) {
  const seen = { connections: [], state: undefined };
  const over = new AbortController();
  onTestFinished(() => over.abort());
  const onState = (state) => Object.assign(seen, { state });
  void followEvents(service.reader, {
    signal: over.signal,
    onState,
    onConnection: (each) => seen.connections.push(each),
  });
  return seen;
}

describe("the event stream", () => {
  it("sends a snapshot and then changes, and after a gap only what was missed", async () => {
    const service = await simulatedService();
    const { inputs } = await service.pass();
    const [snapshot] = await read(service, undefined, () => true);
    expect(snapshot).toMatchObject({
      kind: "snapshot",
      data: { jobs: [], queue: { paused: false }, service: { simulated: true } },
    });

    await service.client.post("/jobs", { paths: inputs, held: true });
    await service.client.post("/jobs/remove", { ids: [1] });
    const missed = await read(service, snapshot.id, ({ data }) => data.removed?.includes(1));
    expect(new Set(missed.map(({ kind }) => kind))).toEqual(new Set(["change"]));
    const state = [snapshot, ...missed].reduce(applyEvent, undefined);
    expect([...state.jobs.values()]).toMatchObject([{ id: 2, held: true }]);
    for (const unknown of ["0.1", `${snapshot.id}999999`, "nonsense"]) {
      expect((await read(service, unknown, () => true))[0].kind).toBe("snapshot");
    }
  });

  it("leaves a follower with the service's own state after any requests, and after a restart", async () => {
    const service = await simulatedService();
    const { client } = service;
    const { inputs } = await service.pass("demo", { jobs: 4 });
    await client.call("PATCH", "/queue", { body: { paused: true } });
    const seen = follow(service);
    const summary = (jobs) =>
      JSON.stringify([...jobs].map(({ id, state, order, priority }) => [id, state, order, priority]));
    const agrees = async () =>
      seen.state && summary(seen.state.jobs.values()) === summary(await service.jobs());
    const step = fc.tuple(
      fc.constantFrom("add", "add", "remove", "unschedule", "schedule", "move"),
      fc.nat(3),
    );
    for (const [verb, index] of fc.sample(step, 40)) {
      const ids = (await service.jobs()).slice(index, index + 2).map(({ id }) => id);
      if (verb === "add") await client.post("/jobs", { paths: [inputs[index]], priority: index % 2 });
      else await client.post(`/jobs/${verb}`, { ids, ...(verb === "move" && { to: "front" }) });
    }
    await client.post("/jobs", { paths: inputs });
    await until(agrees);

    await service.close();
    await service.reopen();
    await client.post("/jobs/remove", { ids: [(await service.jobs())[0].id] });
    await until(agrees);
    expect(seen.state.jobs.size).toBe(3);
    expect([...new Set(seen.connections), seen.connections.at(-1)]).toEqual([
      "connecting",
      "connected",
      "lost",
      "connected",
    ]);
  });

  it("tells of alerts down to information, and of a message that cannot be read", async () => {
    const service = await simulatedService();
    const seen = follow(service);
    await until(() => seen.state);
    const header = { from: "node1", to: [], mpiProcessId: 1, identifier: "x_1" };
    for (const severity of [0, 3, 4, 5])
      await send(service, encodeMessage({ kind: "alert", header, severity, text: `<b>${severity}` }));
    await send(service, "<difxMessage");
    await until(
      () => seen.state.notices.length === 4 && seen.state.traffic.some(({ messages }) => messages > 0),
    );
    expect(seen.state.notices.map(({ level, source, text }) => [level, source, text.slice(0, 24)])).toEqual([
      ["error", "x_1 on node1", "<b>0"],
      ["warning", "x_1 on node1", "<b>3"],
      ["info", "x_1 on node1", "<b>4"],
      ["warning", "scheduler", "a message cannot be read"],
    ]);
    const { messages } = await service.reader.get("/messages", { kind: ["unreadable"] });
    expect(messages).toMatchObject([{ id: 5, xml: "<difxMessage", problem: expect.any(String) }]);
    const headers = { authorization: `Bearer ${service.tokens["read-only"]}` };
    const metrics = await (await fetch(`${service.url}/metrics`, { headers })).text();
    expect(metrics).toContain('difx_messages_total{fate="heard"} 5');
    expect(metrics).toContain("difx_listeners 1");
  });

  it.skipIf(!hasTestData)("shows a real run that it did not start", async () => {
    const service = await simulatedService();
    await until(async () => (await service.reader.get("/health")).status === "ok");
    for (const { bytes } of recordedDatagrams("success")) await send(service, bytes);
    const isOver = ({ reported, fraction }) => /Done/.test(reported) && fraction === 1;
    const job = await until(async () => (await service.reader.get("/queue")).outside.find(isOver));
    expect(job.name).toMatch(/^tst01_\d$/);
  });
});

describe.skipIf(!hasTestData)("Earth orientation through the API", () => {
  it("gives five days from a real table, and keeps them when a later read fails", async () => {
    const { client, root } = await simulatedService({ settings: { "tables.taiUtc": 37 } });
    const folder = dataPath("corpus/eop");
    const file = join(root, "finals");
    writeFileSync(
      file,
      readFileSync(
        join(
          folder,
          readdirSync(folder).find((name) => /finals/.test(name)),
        ),
      ),
    );
    const change = (source) =>
      client.call("PATCH", "/settings", { body: { values: { "tables.eop": [source] } } });
    await expect(change(join(folder, "anything"))).rejects.toMatchObject({ status: 403 });
    await change(file);
    const { mjd } = parseEop((await client.get("/eop/text", { table: "eop" })).text).rows[10];
    writeFileSync(file, "<html>Sign in</html>");
    expect(await client.post("/eop/update")).toMatchObject({
      eop: { read: { source: file } },
      failures: [expect.stringContaining(file)],
    });
    expect((await client.get("/eop/days", { mjd })).days.map((day) => day.mjd - mjd)).toEqual([
      -2, -1, 0, 1, 2,
    ]);
  });
});
