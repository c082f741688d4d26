import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { decodeMessage } from "@difx/messages";
import { simulatorEnvironment } from "@difx/simulator";
import { tempDir } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { diagnose, LocalHost } from "../src/index.js";
import { eventsOf, layout, setUp, writeScript } from "./helpers.js";

async function launch({ host, input }, request = {}) {
  const events = await eventsOf(await host.start({ input, layout, ...request }));
  expect(events.at(-1).outcome).toEqual({ state: "done" });
  expect(events.filter((event) => event.state === "Running")).toHaveLength(4);
  return events.find((event) => event.kind === "launch").command.join(" ");
}

const withPath = (dir) => ({ PATH: `${dir}:${simulatorEnvironment().PATH}` });

describe("the command line", () => {
  it.each([
    [4, "--mca rmaps seq"],
    [5, "--map-by seq"],
  ])("places ranks line by line on Open MPI %i", async (openMpi, option) => {
    const context = await setUp({ openMpi });
    const command = await launch(context);
    expect(command).toContain(
      `mpirun -np 4 --hostfile demo_1.machines --mca mpi_yield_when_idle 1 ${option} `,
    );
    expect(command).toContain(` mpifxcorr ${context.input} --nocommandthread`);
  });

  it("takes DIFX_MPIRUNOPTIONS whole, from the job's own variables first", async () => {
    const context = await setUp({ env: { DIFX_MPIRUNOPTIONS: "--mca a '$HOME b'" } });
    expect(await launch(context)).toContain("demo_1.machines --mca a $HOME b mpifxcorr");
    writeFileSync(`${context.inputs[1]}.env`, "DIFX_MPIRUNOPTIONS --oversubscribe\n");
    expect(await launch({ ...context, input: context.inputs[1] })).toContain(
      "machines --oversubscribe mpifxcorr",
    );
    const strict = new LocalHost({ env: context.env, allowJobVariable: () => false });
    await expect(strict.start({ input: context.inputs[1], layout })).rejects.toThrow(
      /may not set DIFX_MPIRUNOPTIONS/,
    );
  });

  it("hands the message address to other nodes, and keeps the files that it replaces", async () => {
    const context = await setUp();
    writeFileSync(join(context.dir, "demo_1.machines"), "mine\n");
    const processors = [
      { node: "idle", threads: 0 },
      { node: "p1", threads: 7 },
    ];
    const command = await launch(context, {
      layout: { manager: "h", datastreams: ["d2", "d1"], processors },
    });
    expect(command).toContain("-x DIFX_MESSAGE_GROUP -x DIFX_MESSAGE_PORT");
    const read = (name) => readFileSync(join(context.dir, name), "utf8");
    expect([read("demo_1.machines"), read("demo_1.runs/1.replaced.machines")]).toEqual([
      "h\nd2\nd1\np1\n",
      "mine\n",
    ]);
  });

  it("gives mpirun a clean copy of a .machines that it would misread", async () => {
    const context = await setUp();
    rmSync(join(context.dir, "demo_1.threads"));
    writeFileSync(join(context.dir, "demo_1.machines"), "localhost \r\n\r\n".repeat(4));
    expect(await launch(context, { layout: undefined })).toContain("-np 4 --hostfile demo_1.runs/1.hosts ");
    expect(readFileSync(join(context.dir, "demo_1.runs/1.hosts"), "utf8")).toBe(
      `${layout.manager}\n`.repeat(4),
    );
    expect(readFileSync(join(context.dir, "demo_1.threads"), "utf8")).toBe("NUMBER OF CORES:    1\n1\n");
  });

  it("works in a folder whose name spoils DiFX's XML", async () => {
    const dir = join(tempDir(), "R&D, <é> $(x)");
    mkdirSync(dir);
    expect(await launch(await setUp({ dir }))).toContain(dir);
  });
});

describe("installed versions", () => {
  async function withVersions() {
    const base = tempDir();
    const setUpDifx = "echo banner; export DIFX_VERSION=2.8.1 DIFX_MESSAGE_PORT=9";
    writeScript(join(base, "bin/rungeneric.OLD"), `${setUpDifx}; echo "$@" >> ${base}/calls; "$@"`);
    writeScript(join(base, "bin/rungeneric.OLD.sh"), "");
    return { base, ...(await setUp({ env: { DIFX_BASE: base, DIFX_LABEL: "ABSENT" } })) };
  }

  it("are listed, and an unlisted one is refused", async () => {
    const { host } = await withVersions();
    expect(await host.describe()).toMatchObject({ versions: ["OLD"], executeScript: [] });
    await expect(host.select({ version: "NEW" })).rejects.toThrow(/"NEW" is not installed; found: OLD/);
  });

  it("put their script before every program, and are heard though it sets a message port", async () => {
    const context = await withVersions();
    await context.host.select({ version: "OLD" });
    expect((await context.host.describe()).environment.DIFX_VERSION).toBe("2.8.1");
    await context.host.makeModel(join(context.dir, "demo_1.calc"));
    await launch(context);
    expect(readFileSync(join(context.base, "calls"), "utf8")).toMatch(
      /calcif2 -f.*\ncheckmpifxcorr .*\n.* mpifxcorr /,
    );
  });

  it("use startdifx's wrapper where there is one", async () => {
    const bin = tempDir();
    writeScript(join(bin, "runmpifxcorr.2.9.0"), 'exec mpifxcorr "$@"');
    expect(await launch(await setUp({ env: { DIFX_VERSION: "2.9.0", ...withPath(bin) } }))).toContain(
      " runmpifxcorr.2.9.0 ",
    );
  });
});

describe("around a run", () => {
  it("passes a job's messages on to the site's address, between Spawning and MpiDone", async () => {
    const context = await setUp();
    const stream = await context.host.messages();
    await launch(context);
    const states = [];
    for await (const datagram of stream) {
      const { message } = decodeMessage(datagram);
      if (message.kind === "status" && states.push(message.state) && message.state === "MpiDone") break;
    }
    expect([...new Set(states)]).toEqual(["Spawning", "Starting", "Running", "Ending", "Done", "MpiDone"]);
  });

  it("gives the output to DIFX_GROUP_ID", async () => {
    const context = await setUp({ env: { DIFX_GROUP_ID: String(process.getgid()) } });
    await launch(context);
    expect(statSync(join(context.dir, "demo_1.difx")).mode & 0o020).toBe(0o020);
  });

  it("keeps the old model, and quotes the program, when no new one comes", async () => {
    const bin = tempDir();
    writeScript(join(bin, "calcif2"), "echo cannot reach the calc server");
    const { host, dir } = await setUp({ env: withPath(bin) });
    const before = readFileSync(join(dir, "demo_1.im"));
    await expect(host.makeModel(join(dir, "demo_1.calc"))).rejects.toThrow(/no usable model.*calc server/);
    expect(readFileSync(join(dir, "demo_1.im"))).toEqual(before);
  });

  it("reports the outcome even if the log cannot be written", async () => {
    const { host, dir, input } = await setUp();
    rmSync(join(dir, "demo_1.difxlog"), { force: true });
    mkdirSync(join(dir, "demo_1.difxlog"));
    const outcome = await (await host.start({ input, layout })).wait();
    expect(outcome).toEqual({ state: "done", warning: expect.stringMatching(/cannot write .*difxlog/) });
  });

  it("names what is not installed", async () => {
    const { input } = await setUp();
    const bare = new LocalHost({ env: { PATH: tempDir(), DIFX_MESSAGE_PORT: "many" } });
    await expect(bare.start({ input, layout })).rejects.toThrow(/mpirun is not on PATH/);
    expect(await bare.checkConfig(input)).toEqual({ result: "unavailable", output: [] });
    const errors = (await diagnose(await bare.describe())).filter(({ level }) => level === "error");
    expect(errors.map(({ subject }) => subject)).toEqual(["mpifxcorr", "MPI", "messages"]);
  });
});
