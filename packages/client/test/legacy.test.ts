import {
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { writeExampleExperiment } from "@difx/simulator";
import { describe, expect, it } from "vitest";
import { ENDLESS, eventsOf, layout, setUp, untilRunning } from "../../host/test/helpers.js";
import { DIRECTORY, MODULE, setUpUnit } from "../../host/test/mark5-suite.js";
import { throughOriginal } from "./original.js";
import { code, throughOurServer } from "./support.js";

const SERVERS = [
  ["our server with no calls", () => throughOurServer({ extension: false })],
  ["a server with the original's faults", throughOriginal],
];

describe.each(SERVERS)("the original protocol, with %s", (_, through) => {
  const start = (options = {}) => setUp({ open: through(), ...options });

  it("writes text and reads any bytes, whole or in part, with progress", async () => {
    const { host, dir } = await start();
    const [text, progress] = ["a line, ä & <b>\n".repeat(20_000), []];
    await host.writeFile(join(dir, "ä.txt"), text, {
      onProgress: (done, total) => progress.push([done, total]),
    });
    expect([host.server.extended, progress.at(-1)]).toEqual([false, [340_000, 340_000]]);
    expect(await host.readText(join(dir, "ä.txt"))).toBe(text);
    writeFileSync(
      join(dir, "bytes"),
      Uint8Array.from({ length: 5_000_000 }, (_, index) => index % 251),
    );
    expect([...(await host.readFile(join(dir, "bytes"), { offset: 251 * 9000, length: 3 }))]).toEqual([
      0, 1, 2,
    ]);
    await expect(host.readFile(join(dir, "bytes"), { maxBytes: 10 })).rejects.toEqual(code("TOO_LARGE"));
    await host.writeFile(join(dir, "empty"), "");
    expect(await host.readFile(join(dir, "empty"))).toEqual(new Uint8Array());
    expect(await host.stat(join(dir, "bytes"))).toMatchObject({ kind: "file", size: 5_000_000 });
  });

  it("writes through a link, and sees a change that keeps a file's size", async () => {
    const { host, dir } = await start();
    writeFileSync(join(dir, "real"), "one");
    symlinkSync("real", join(dir, "link"));
    expect(await host.readText(join(dir, "link"))).toBe("one");
    await host.writeFile(join(dir, "link"), "two");
    expect([readlinkSync(join(dir, "link")), await host.readText(join(dir, "link"))]).toEqual([
      "real",
      "two",
    ]);
    expect(readdirSync(dir).filter((name) => name.startsWith("."))).toEqual([]);
  });

  it("says why an operation failed", async () => {
    const { host, dir, input, inputs } = await start();
    await host.mkdir(join(dir, "a/b"));
    const failures = {
      NOT_FOUND: [
        () => host.readFile(join(dir, "absent")),
        () => host.writeFile(join(dir, "no/such"), "x"),
        () => host.remove(join(dir, "absent")),
        () => host.readDirectory(join(dir, "absent")),
        () => host.move(input, join(dir, "no/such")),
      ],
      IS_A_DIRECTORY: [
        () => host.readFile(dir),
        () => host.remove(join(dir, "a")),
        () => host.writeFile(dir, "x"),
      ],
      NOT_A_DIRECTORY: [() => host.readDirectory(input), () => host.mkdir(join(input, "x"))],
      ALREADY_EXISTS: [
        () => host.move(input, inputs[1]),
        () => host.move(input, join(dir, "a")),
        () => host.mkdir(input),
      ],
      NOT_EMPTY: [() => host.rmdir(join(dir, "a"))],
      BAD_REQUEST: [() => host.readFile("relative")],
    };
    for (const [name, calls] of Object.entries(failures)) {
      for (const call of calls) await expect(call(), String(call)).rejects.toEqual(code(name));
    }
  });

  it("lists, moves, copies and removes names that a shell would misread", async () => {
    const { host, dir, input, inputs } = await start();
    const odd = join(dir, "odd [1] (x); it's");
    await host.mkdir(odd);
    expect(await host.ls(odd)).toEqual([]);
    await expect(host.ls(join(dir, "*.none"))).rejects.toEqual(code("NOT_FOUND"));
    await host.copy(input, join(odd, "a.input"));
    await host.touch(join(odd, ".hidden"));
    expect(await host.glob(join(dir, "demo_[12].inpu?"))).toEqual(inputs);
    expect(await host.glob(join(odd, "*"))).toEqual([join(odd, "a.input")]);
    expect(await host.glob(join(dir, "o*/*.{input,calc}"))).toEqual([join(odd, "a.input")]);
    expect(await host.ls(odd, { all: true })).toEqual([".hidden", "a.input"]);
    expect(await host.ls(odd, { long: true })).toEqual([expect.stringMatching(/^-rw.* a\.input$/)]);
    mkdirSync(join(dir, "odd"));
    await host.move(odd, join(dir, "odd *"));
    await host.remove(join(dir, "odd *"), { recursive: true });
    expect(readdirSync(dir).filter((name) => name.startsWith("odd"))).toEqual(["odd"]);
  });

  it("makes jobs, models and file lists", async () => {
    const { host, dir } = await start();
    const { v2d, dataFiles } = await writeExampleExperiment(join(dir, "new"), { jobs: 1, stations: 2 });
    const [input, ...others] = await host.makeJobs(v2d);
    const model = input.replace(/input$/, "im");
    rmSync(model);
    expect([others, (await host.checkConfig(input)).result]).toEqual([[], "failed"]);
    await host.makeModel(input.replace(/input$/, "calc"));
    expect((await host.checkConfig(input)).result).toBe("passed");

    const before = readFileSync(model, "utf8");
    await expect(host.makeModel(input.replace(/input$/, "calc"), { program: "false" })).rejects.toEqual(
      code("PROGRAM_FAILED"),
    );
    expect(readFileSync(model, "utf8")).toBe(before);
    writeFileSync(v2d, "vex = absent.vex\n");
    await expect(host.makeJobs(v2d)).rejects.toThrow(/made no job from .*absent\.vex/);

    // Both recordings start together, which loses one from the server's own list.
    const { entries, problems } = await host.makeFileList(
      [...dataFiles, join(dir, "no")],
      join(dir, "list"),
      { format: "VDIF" },
    );
    expect([entries.length, problems]).toEqual([2, [`${join(dir, "no")}: no such file`]]);
    expect(readFileSync(join(dir, "list"), "utf8").trim().split("\n")).toHaveLength(2);
  });

  it("defines machines, leaving out a node that does not answer", async () => {
    const { host, dir, input } = await start();
    const processors = [
      { node: hostname(), threads: 1 },
      { node: "absent.invalid", threads: 3 },
    ];
    expect(await host.readMachines(input)).toBeUndefined();
    await host.defineMachines(input, { ...layout, processors });
    expect(await host.readMachines(input)).toEqual({ ...layout, processors });
    expect(await host.probeNode(hostname(), { directory: dir })).toBe(true);
    if (!host.peer) return;
    expect(await host.defineMachines(input, { ...layout, processors }, { testProcessors: true })).toEqual(
      layout,
    );
    expect(readFileSync(join(dir, "demo_1.threads"), "utf8")).toBe("NUMBER OF CORES:    1\n1\n");
  });

  it("runs a job twice, with its events and status, and renames the first output aside", async () => {
    const { host, dir, input } = await start();
    const events = await eventsOf(await host.start({ input, layout }));
    expect(events.at(-1).outcome).toEqual({ state: "done" });
    expect(events.flatMap((event) => event.state ?? [])).toEqual([
      "Starting",
      "Running",
      "Running",
      "Running",
      "Ending",
      "Running",
      "Done",
    ]);
    expect(await host.attach(input)).toBeUndefined();
    await expect(host.run({ input })).rejects.toEqual(code("OUTPUT_EXISTS"));
    expect(await host.run({ input, existingOutput: "set-aside" })).toEqual({ state: "done" });
    expect(readdirSync(dir).filter((name) => /\.difx(\.|$)/.test(name))).toEqual([
      "demo_1.difx",
      "demo_1.difx.0",
    ]);
    expect(await host.jobStatus(join(dir, "*"))).toMatchObject({
      time: expect.stringMatching(/^\w{3} \w{3} .\d \d\d:\d\d:\d\d \d{4}$/),
      jobs: [
        { name: "demo_1", last: { state: "Done" } },
        { name: "demo_2", hasLog: false },
      ],
    });
  });

  it("stops the job that it last started", async () => {
    const { host, input } = await start(ENDLESS);
    await untilRunning(await host.start({ input, layout }));
    await expect(host.start({ input, layout })).rejects.toEqual(code("ALREADY_RUNNING"));
    expect(await host.stop()).toMatchObject({ state: "stopped" });
    expect((await host.status(input))[0].last.state).toBe("Terminated");
    expect(await host.stop()).toBeUndefined();
  });
});

describe("Mark5 units by the original protocol", () => {
  const open = () => throughOurServer({ extension: false });

  it("reads a directory, and does not take the old one for a new one", async () => {
    const { host, file } = await setUpUnit({ open: open(), programs: { mk5dir: "true" } });
    const { path, bytes } = await host.readDirectoryFile(MODULE);
    expect([path, Buffer.from(bytes).toString()]).toEqual([file, DIRECTORY]);
    await expect(host.readDirectoryFile(MODULE, { generate: true })).rejects.toThrow(/mk5dir did not write/);
    await expect(host.readDirectoryFile({ ...MODULE, unit: "a;b" })).rejects.toEqual(code("BAD_REQUEST"));
  });

  it("reports the files that a copy wrote, and a command that failed", async () => {
    const programs = {
      mk5cp: 'truncate -s 1000 "$4/$2_0001_EX1_AA_No0001"',
      mk5control: "echo no >&2; exit 1",
    };
    const { host, destination } = await setUpUnit({ open: open(), programs });
    expect(await host.runCopy({ ...MODULE, scans: "1", destination })).toEqual([
      { path: join(destination, "SIM+0001_0001_EX1_AA_No0001"), size: 1000 },
    ]);
    await expect(host.sendUnitCommand("GetVSN", [MODULE.unit])).rejects.toEqual(code("PROGRAM_FAILED"));
  });
});
