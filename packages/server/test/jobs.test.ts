import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { decodeMessage } from "@difx/messages";
import { writeExampleExperiment } from "@difx/simulator";
import { processesIn, until } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { collect, ENDLESS, kinds, listen, NODES, put, script, serve } from "./support.js";

const CHECKED = ["started", "checking", "checkingConfig", "configPassed", "checked"];

async function withJob(options = {}) {
  const place = await serve({ seconds: 2, ...options });
  const client = await place.connect();
  await client.ask({ kind: "machinesDefinition", input: place.input, ...NODES });
  const request = { kind: "start", input: place.input, ...NODES, function: "BAIL_ON_CONFIG_FAIL" };
  return { ...place, client, request };
}

const statesHeard = ({ heard }) =>
  heard.message.flatMap(({ datagram }) => decodeMessage(datagram).message?.state ?? []);

describe("an old client", () => {
  it("makes file lists, jobs and models", async () => {
    const { connect, root } = await serve();
    await writeExampleExperiment(root, { jobs: 2, stations: 2 });
    const client = await connect();
    const list = { kind: "fileList", destination: `${root}/aa.list`, format: "VDIF", referenceMjd: 0 };
    const listed = await client.ask({ ...list, paths: [`${root}/data/AA/*.vdif`] });
    expect(kinds(listed)).toEqual(["started", "destination", "file", "file", "count", "done"]);
    expect(readFileSync(list.destination, "utf8")).toBe(readFileSync(`${root}/demo.aa.filelist`, "utf8"));
    expect(kinds(await client.ask({ ...list, destination: `${root}/../x`, paths: [] }))).toEqual([
      "started",
      "denied",
      "failed",
    ]);

    const run = async (request) =>
      (await client.ask({ kind: "vex2difxRun", passPath: root, calcCommand: "calcif2", ...request })).flatMap(
        ({ path }) => path?.slice(root.length + 1) ?? [],
      );
    expect(await run({ file: "demo.v2d" })).toEqual([
      "demo_1.input",
      "demo_2.input",
      "demo_1.im",
      "demo_2.im",
    ]);
    expect(
      (await client.notices()).filter((text) => text.startsWith("error") && !text.includes("file list")),
    ).toEqual([]);
    put(join(root, "demo_1.calc"), "spoilt");
    expect(await run({ file: "demo_*", calcOnly: true })).toEqual(["demo_2.im"]);
    expect(await run({ file: "demo_2", calcOnly: true, calcCommand: "touch ran" })).toEqual([]);
    expect((await client.notices()).at(-1)).toContain('does not run "touch"');
  });

  it("defines machines, with as many cores announced as listed", async () => {
    const { connect, root } = await serve({ options: () => ({ allow: { nodes: ["head"] } }) });
    const client = await connect();
    const processes = [
      { nodes: ["head", "a"], threads: 1 },
      { nodes: ["b"], threads: 4 },
    ];
    const request = {
      kind: "machinesDefinition",
      input: `${root}/j.input`,
      manager: "head",
      datastreams: ["d"],
      processes,
    };
    expect(kinds(await client.ask(request)).slice(2, 6)).toEqual([
      "machinesNameDerived",
      "machinesFile",
      "threadsNameDerived",
      "threadsFile",
    ]);
    expect(readFileSync(`${root}/j.machines`, "utf8")).toBe("head\nd\na\nb\n");
    expect(readFileSync(`${root}/j.threads`, "utf8")).toBe("NUMBER OF CORES:    2\n1\n4\n");
    const tested = await client.ask({ ...request, processes: processes.slice(1), testProcessors: true });
    expect(kinds(tested).slice(7)).toEqual([
      "testingNodes",
      "nodeFailed",
      "machinesWritten",
      "noThreadsLeft",
      "threadsWritten",
      "done",
    ]);
    for (const [change, kind] of [
      [{ manager: "" }, "noManager"],
      [{ datastreams: [] }, "noDatastreams"],
      [{ input: "" }, "noInput"],
      [{ manager: "-oProxyCommand=x" }, "machinesUnwritable"],
      [{ threadsFile: `${root}/../x` }, "threadsUnwritable"],
    ]) {
      expect(kinds(await client.ask({ ...request, ...change })).slice(-2)).toEqual([kind, "failed"]);
    }
  });

  it("runs a job whose standard error is not its verdict, and force keeps the earlier output", async () => {
    const options = ({ top }) => ({
      allow: { programs: [script(join(top, "noisy"), 'echo oops >&2; exec mpirun "$@"')] },
    });
    const { client, request, root, top, input } = await withJob({ options });
    put(join(root, "demo_1.difx/DIFX_60700_043200.s0000.b0000"), "earlier");
    client.connection.configure({ relay: true, selection: ["status"] });
    const items = await client.ask({ ...request, force: true, mpiWrapper: join(top, "noisy") });
    expect(kinds(items)).toEqual([
      ...CHECKED,
      "deletingOutput",
      "launching",
      "error",
      "programComplete",
      "done",
    ]);
    expect(readdirSync(join(root, "demo_1.difx.0"))).toHaveLength(1);
    await until(() => statesHeard(client).includes("MpiDone"));
    const status = await client.ask({ kind: "jobStatus", pattern: input, long: true });
    expect(status.at(-2)).toMatchObject({ kind: "status", text: "Done " });
  });

  it.each([
    ["no-output", ["error", "failed"], "no visibilities"],
    ["data-file-short", ["error", "programComplete", "doneWithErrors"], "BB"],
  ])("is told of %s, though mpirun exits 0 and is silent", async (fault, ending, reason) => {
    const { client, request } = await withJob({ seconds: 4, simulator: { faults: { demo_1: fault } } });
    const items = await client.ask(request);
    expect(kinds(items)).toEqual([...CHECKED, "launching", ...ending]);
    expect(items.find(({ kind }) => kind === "error").text).toContain(reason);
  });

  it("is refused a start, always with an ending", async () => {
    const { client, request, outside } = await withJob();
    for (const [change, kind] of [
      [{ manager: "" }, "noManager"],
      [{ processes: [] }, "noProcessors"],
      [{ input: `${outside}/secret` }, "inputUnreadable"],
      [{ input: `/${"x".repeat(1020)}` }, "inputNameTooLong"],
      [{ mpiOptions: "--mca plm_rsh_agent sh" }, "error"],
    ]) {
      expect(kinds(await client.ask({ ...request, ...change })).slice(-2)).toEqual([kind, "terminated"]);
    }
    client.connection.configure({ prefix: "sh -c" });
    expect((await client.ask(request)).at(-2).text).toContain('does not run the execute script "sh -c"');
  });

  it("can stop a job that it has only just asked for", async () => {
    const { client, request, input, root } = await withJob();
    client.connection.configure({ prefix: "rungeneric.absent" });
    const start = client.connection.open(request);
    client.connection.post({ kind: "stop", input });
    expect(kinds(await collect(start))).toEqual([...CHECKED, "terminated"]);
    expect(existsSync(join(root, "demo_1.runs"))).toBe(false);
  });
});

describe("a job", () => {
  it("outlives its client and the server, and any client of the next server stops just that job", async () => {
    const place = await withJob(ENDLESS);
    const { client, request, server, inputs, root, host } = place;
    await client.ask({ kind: "machinesDefinition", input: inputs[1], ...NODES });
    client.connection.open(request);
    await client.socket.close();
    await until(() => host.attach(inputs[0]));
    await server.close();

    const { connect, log } = await listen(place);
    const [starter, stopper] = [await connect(), await connect()];
    stopper.connection.configure({ relay: true });
    const second = starter.connection.open({ ...request, input: inputs[1] });
    while ((await second.read()).kind !== "launching");
    stopper.connection.post({ kind: "stop", input: `${root}/demo_` });
    stopper.connection.post({ kind: "stop", input: inputs[1] });
    expect((await collect(second)).at(-1).kind).toBe("terminated");
    await until(() => statesHeard(stopper).includes("Terminated"));
    expect(await host.attach(inputs[0])).toBeDefined();

    stopper.connection.post({ kind: "stop", input: inputs[0] });
    await until(() => stopper.heard.notice.some(({ text }) => text === `${inputs[0]} has been stopped`));
    expect(processesIn(root)).toEqual([]);
    const by = `127.0.0.1:${stopper.socket.local.port}`;
    expect(log.filter(({ action }) => action === "stop")).toMatchObject(
      inputs.toReversed().map((subject) => ({ client: by, subject })),
    );
  });
});
