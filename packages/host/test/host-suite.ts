import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { decodeMessage, encodeMessage } from "@difx/messages";
import { processesIn } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { ENDLESS, eventsOf, layout, setUp, untilRunning } from "./helpers.js";
import { describeMark5 } from "./mark5-suite.js";

const code = (name) => expect.objectContaining({ code: name });

/** What every Host must do. `open({env, dir})` gives one that runs DiFX in `env` and may use the folder `dir`. */
export function describeHost(name, open) {
  describeMark5(name, open);

  describe(`${name}: files`, () => {
    it("writes and reads any bytes, whole or in part, with progress", async () => {
      const { host, dir } = await setUp({ open });
      const path = join(dir, "a & b ä.bin");
      const bytes = Uint8Array.from({ length: 300_000 }, (_, index) => index % 251);
      const progress = [];
      await host.writeFile(path, bytes);
      const read = await host.readFile(path, { onProgress: (done, total) => progress.push([done, total]) });
      expect(Buffer.from(read).equals(bytes)).toBe(true);
      expect(progress.at(-1)).toEqual([300_000, 300_000]);
      expect([...(await host.readFile(path, { offset: 251, length: 3 }))]).toEqual([0, 1, 2]);
      await expect(host.readFile(path, { maxBytes: 10 })).rejects.toEqual(code("TOO_LARGE"));
      expect(await host.stat(path)).toMatchObject({ kind: "file", size: 300_000 });
    });

    it("keeps a file's mode, and keeps it whole when a write is interrupted", async () => {
      const { host, dir } = await setUp({ open });
      const path = join(dir, "keep/file");
      await host.mkdir(join(dir, "keep"));
      writeFileSync(path, "first");
      chmodSync(path, 0o640);
      await host.writeFile(path, "second");
      async function* broken() {
        yield new Uint8Array(10);
        throw new Error("cable pulled");
      }
      await expect(host.writeFile(path, broken())).rejects.toThrow("cable pulled");
      expect([readFileSync(path, "utf8"), statSync(path).mode & 0o777]).toEqual(["second", 0o640]);
      await expect.poll(() => readdirSync(join(dir, "keep"))).toEqual(["file"]);
    });

    it("says why an operation failed", async () => {
      const { host, dir, input, inputs } = await setUp({ open });
      await expect(host.readFile(join(dir, "absent"))).rejects.toEqual(code("NOT_FOUND"));
      await expect(host.readFile(dir)).rejects.toEqual(code("IS_A_DIRECTORY"));
      await expect(host.readFile("relative")).rejects.toEqual(code("BAD_REQUEST"));
      await expect(host.writeFile(join(dir, "no/such"), "")).rejects.toEqual(code("NOT_FOUND"));
      await host.mkdir(join(dir, "a/b"));
      await expect(host.rmdir(join(dir, "a"))).rejects.toEqual(code("NOT_EMPTY"));
      await expect(host.remove(join(dir, "a"))).rejects.toEqual(code("IS_A_DIRECTORY"));
      await expect(host.move(input, inputs[1])).rejects.toEqual(code("ALREADY_EXISTS"));
      await host.move(join(dir, "a"), join(dir, "c"));
      await host.remove(join(dir, "c"), { recursive: true });
      expect(await host.stat(join(dir, "c"))).toBeUndefined();
    });

    it("matches a link to a directory, and goes through it", async () => {
      const { host, dir } = await setUp({ open });
      mkdirSync(join(dir, "real"));
      writeFileSync(join(dir, "real/a.input"), "");
      symlinkSync(join(dir, "real"), join(dir, "linked"));
      expect(await host.glob(join(dir, "li*"))).toEqual([join(dir, "linked")]);
      expect(await host.glob(join(dir, "li*/*"))).toEqual([join(dir, "linked/a.input")]);
    });

    it("lists by wildcard, and tells no match from an empty directory", async () => {
      const { host, dir, inputs } = await setUp({ open });
      const odd = join(dir, "odd [1] (x)");
      mkdirSync(odd);
      expect(await host.ls(odd)).toEqual([]);
      await expect(host.ls(join(dir, "*.none"))).rejects.toEqual(code("NOT_FOUND"));
      writeFileSync(join(odd, "a.input"), "abc");
      writeFileSync(join(odd, ".hidden"), "");
      expect(await host.glob(join(dir, "demo_?.input"))).toEqual(inputs);
      expect(await host.glob(join(odd, "*"))).toEqual([join(odd, "a.input")]);
      expect(await host.glob(join(dir, "o*/*.{input,calc}"))).toEqual([join(odd, "a.input")]);
      expect(await host.ls(odd, { all: true })).toEqual([".hidden", "a.input"]);
      expect(await host.ls(join(dir, "od*"), { directory: true, markDirectories: true })).toEqual([
        `${odd}/`,
      ]);
      expect(await host.ls(odd, { long: true })).toEqual([expect.stringMatching(/^-rw.* 3 .* a\.input$/)]);
    });
  });

  describe(`${name}: jobs`, () => {
    it("runs a job, with its events, its log and its status", async () => {
      const { host, dir, input } = await setUp({ open });
      const events = await eventsOf(await host.start({ input, layout }));
      expect(events.at(-1)).toMatchObject({ kind: "end", outcome: { state: "done" } });
      const states = events.flatMap((event) => (event.kind === "status" ? event.state : []));
      expect(states).toEqual(["Starting", "Running", "Running", "Running", "Ending", "Running", "Done"]);
      expect(readFileSync(join(dir, "demo_1.threads"), "utf8")).toBe("NUMBER OF CORES:    1\n1\n");
      writeFileSync(join(dir, "other.input"), "");
      writeFileSync(join(dir, "other.difxlog"), "nothing of note\n");
      expect(await host.status(join(dir, "*"))).toMatchObject([
        { name: "demo_1", hasLog: true, last: { state: "Done" } },
        { name: "demo_2", hasLog: false },
        { name: "other", hasLog: true },
      ]);
      expect(await host.status(join(dir, "x*"))).toEqual([]);
      expect(await host.attach(input)).toBeUndefined();
    });

    it("refuses to run over output, unless that is to be set aside or deleted", async () => {
      const { host, dir, input } = await setUp({ open });
      const run = async (options) => (await (await host.start({ input, layout, ...options })).wait()).state;
      await run();
      await expect(run()).rejects.toEqual(code("OUTPUT_EXISTS"));
      writeFileSync(join(dir, "demo_1.calc.0"), "from a rebuild");
      expect(await run({ existingOutput: "set-aside" })).toBe("done");
      expect(await run({ existingOutput: "delete" })).toBe("done");
      expect(readdirSync(dir).filter((file) => /\.difx(\.|$)/.test(file))).toEqual([
        "demo_1.difx",
        "demo_1.difx.1",
      ]);
    });

    it("refuses a start that cannot work, with the reason", async () => {
      const { host, dir, input } = await setUp({ open });
      const start = (request) => host.start({ input, layout, ...request });
      await expect(start({ input: join(dir, "absent.input") })).rejects.toEqual(code("NOT_FOUND"));
      await expect(start({ layout: undefined })).rejects.toThrow(/demo_1\.machines: no such file/);
      await expect(start({ layout: { ...layout, manager: "" } })).rejects.toThrow(/no head node/);
      await expect(start({ layout: { ...layout, datastreams: [] } })).rejects.toThrow(/2 datastreams/);
      await expect(start({ layout: { ...layout, processors: [] } })).rejects.toThrow(/no processor/);
      await expect(start({ layout: { ...layout, manager: "a\nb" } })).rejects.toThrow(/not a host name/);
      await expect(start({ restartSeconds: 99 })).rejects.toThrow(/the job is 4 s long/);
    });

    it("lets only one run have a job, and lets anyone attach and stop it", async () => {
      const { host, env, dir, input } = await setUp({ open, ...ENDLESS });
      const other = await open({ env, dir });
      const starts = await Promise.allSettled(
        [host, other, host].map((each) => each.start({ input, layout })),
      );
      expect(starts.flatMap((start) => start.reason?.code ?? [])).toEqual([
        "ALREADY_RUNNING",
        "ALREADY_RUNNING",
      ]);
      const attached = await other.attach(input);
      await untilRunning(attached);
      expect(await attached.stop()).toMatchObject({ state: "stopped" });
      expect(await starts.find((start) => start.value).value.wait()).toMatchObject({ state: "stopped" });
      expect(processesIn(dir)).toEqual([]);
      await other.close();
    });

    it("stops no job when it is closed", async () => {
      const { host, env, dir, input } = await setUp({ open, ...ENDLESS });
      const launcher = await open({ env, dir });
      const run = await launcher.start({ input, layout });
      await untilRunning(run);
      const waiting = expect(run.wait()).rejects.toEqual(code("CLOSED"));
      await launcher.close();
      await waiting;
      expect(await (await host.attach(input)).stop()).toMatchObject({ state: "stopped" });
    });

    it("checks a job, and makes its delay model", async () => {
      const { host, dir, input } = await setUp({ open });
      rmSync(join(dir, "demo_1.im"));
      expect((await host.checkConfig(input)).result).toBe("failed");
      expect(await (await host.start({ input, layout })).wait()).toMatchObject({
        state: "failed",
        cause: "config",
      });
      await host.makeModel(join(dir, "demo_1.calc"));
      expect(existsSync(join(dir, "demo_1.im"))).toBe(true);
      expect((await host.checkConfig(input)).result).toBe("passed");
    });

    it("sends and hears messages", async () => {
      const { host } = await setUp({ open });
      const stream = await host.messages();
      const header = { from: "test", to: [], mpiProcessId: -1, identifier: "test" };
      await host.sendMessage(encodeMessage({ kind: "command", header, command: "GetLoad" }));
      const { value } = await stream[Symbol.asyncIterator]().next();
      expect(decodeMessage(value).message).toMatchObject({ kind: "command", command: "GetLoad" });
      await stream.close();
    });
  });
}
