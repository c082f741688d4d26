import { readdirSync } from "node:fs";
import { HostError, LocalHost, readJob } from "@difx/host";
import { dataPath, hasTestData, until } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { parsed } from "../src/index.js";
import { checkConfig } from "../src/legacy/config-check.js";
import { askTimes } from "../src/legacy/file-list.js";
import { describeServer } from "../src/legacy/installation.js";
import { list } from "../src/legacy/listing.js";
import { testNode } from "../src/legacy/probe.js";
import { Judge } from "../src/legacy/run/judge.js";
import { killJob } from "../src/legacy/run/kill.js";
import { converse } from "../src/legacy/run/launch.js";
import { Trace } from "../src/legacy/run/trace.js";
import { askStatus } from "../src/legacy/status.js";
import { download, upload } from "../src/legacy/transfer.js";
import { LegacyUnits } from "../src/legacy/units.js";
import { runVex2difx } from "../src/legacy/vex2difx.js";
import { Relay } from "../src/messages/relay.js";
import { openMonitor } from "../src/monitor.js";
import { replay } from "./replay.js";
import { all } from "./support.js";

// Each conversation of a recording is given to the part of the client that holds such conversations.

const DYING = [
  "start-success",
  "start-clean-force",
  "stop",
  "machines-bad-path",
  "fault-monitor-exit",
  "fault-first-packet-lost",
];
const names = hasTestData
  ? readdirSync(dataPath("recorded/wire")).flatMap((file) => /(.*)\.jsonl$/.exec(file)?.[1] ?? [])
  : [];
const pattern = (length) =>
  Array.from(
    { length: 3000 },
    (_, line) => `line ${String(line).padStart(6, "0")} abcdefghijklmnopqrstuvwxyz\n`,
  )
    .join("")
    .slice(0, length);
const unitsOf = ({ link }) =>
  new LegacyUnits(link, {
    stat: async () => undefined,
    readDirectory: () => Promise.reject(new HostError("NOT_FOUND", "")),
  });

/** What a call gave, and what its program printed. */
async function withOutput(call) {
  const output = [];
  return { result: await call({ onOutput: ({ text }) => output.push(text) }), output };
}

/** Follows a start, and judges it against the output of the same job in the recorded pass. */
async function run({ link, channel, allRead }, { input }) {
  const files = new LocalHost();
  const job = await readJob(files, dataPath("recorded/tst01/pass/tst01_1.input"));
  const facts = { ...job.facts, input, output: dataPath("recorded/tst01/pass/tst01_1.difx") };
  const [trace, stream] = [new Trace(facts), await new Relay(link).open()];
  const layout = { manager: "head", datastreams: [], processors: [] };
  const ending = await converse(channel, { job: { ...job, facts }, request: { input }, layout }, trace);
  await allRead();
  await stream.close();
  // The replay has no pauses, so messages that were heard at once could overtake the launch that they follow.
  await trace.hear(stream, () => {});
  if (ending.kind !== "ended") return { ...ending, reported: trace.state.reported };
  return {
    ...(await new Judge(files, facts).conclude(trace.state)).outcome,
    integrations: trace.state.integrations,
  };
}

async function watch({ channel }) {
  const monitor = await openMonitor(channel, "/data/corr/wire01/tst01_1.input", { mendedServer: true });
  await expect(monitor.request([99])).rejects.toThrow(/no product 99/);
  await monitor.request([0], { fftSize: 64 });
  const data = [];
  for await (const each of monitor) if (data.push(each) === 6) break;
  const products = monitor.products();
  return {
    products: products.length,
    first: products[0].stations,
    kinds: data.map(({ kind }) => kind),
    lags: data[2].values.length,
    peak: data[2].peak,
  };
}

const HOLDERS = {
  ls: ({ channel }, { path, options }) => list(channel, path, options),
  download: async ({ channel }, { path }) =>
    Buffer.concat(await all(download(channel, { path, size: 1 }))).toString("latin1"),
  upload: ({ channel, waiting }, { path }) =>
    upload(channel, path, waiting[0].sent.subarray(4)).then(() => "stored"),
  jobStatus: async ({ channel }, request) => {
    const { jobs, cut } = await askStatus(channel, request.pattern);
    return jobs.map(
      ({ input, hasLog, last }) =>
        (last?.state ?? (hasLog ? "no status" : "no log")) + (cut.has(input) ? ", cut" : ""),
    );
  },
  vex2difxRun: async (peer, { passPath, file, calcOnly, calcCommand: program }) => {
    const { made, output } = await runVex2difx(peer, { path: `${passPath}/${file}`, calcOnly, program }, {});
    return made.length || output[0].text;
  },
  machinesDefinition: ({ channel }, { input }) => testNode(channel, "head", input),
  start: async (peer, request) =>
    request.function === "CONFIG_ONLY" || request.input.includes("broken")
      ? (await checkConfig(peer.link, request.input, {})).result
      : run(peer, request),
  fileList: async ({ channel }, request) => (await askTimes(channel, request, {})).length,
  getDirectory: async (peer, { mark5: unit, vsn, generateNew: generate }) => {
    const { bytes } = await unitsOf(peer).readDirectoryFile({ unit, vsn }, { generate });
    return bytes ? Buffer.from(bytes).toString().match(/^\S+/gm) : "absent";
  },
  mk5Control: (peer, { targetNode, command }) =>
    withOutput((options) => unitsOf(peer).sendUnitCommand(command, [targetNode], options)),
  mark5Copy: (peer, { mark5: unit, vsn, scans, destination }) =>
    withOutput((options) => unitsOf(peer).runCopy({ unit, vsn, scans, destination }, options)),
  monitor: watch,
};

const texts = ["big", "empty", "locked", "small"].map((name) => `/data/wire/files/${name}.txt`);
const small = "hello DiFX\nsecond line\n";
const directory = ["TST-0001", "0", "80128000"];
const refused = (reason) => ({ kind: "refused", reason: expect.stringMatching(reason) });
/** Machines are defined by writing their files, so only a test of a node is taken from that conversation. */
const UNTESTED = "PROGRAM_FAILED";

/** For each conversation, its result or the code of its failure. */
const RESULTS = {
  "calc-only": [1],
  "callback-get": [small],
  "callback-get-missing": ["NOT_FOUND"],
  "callback-job-status": [["MpiDone"]],
  "callback-ls": [texts],
  "callback-send": ["stored"],
  "command-unknown": [[texts[3]]],
  "fault-first-packet-lost": ["CONNECTION_LOST"],
  "fault-monitor-exit": ["CONNECTION_LOST"],
  filelist: [2],
  "filelist-bad-format": ["BAD_REQUEST"],
  "filelist-cancel": ["PROGRAM_FAILED"],
  "filelist-overwrite": [1],
  "get-100k": [pattern(102_400)],
  "get-binary": [String.fromCharCode(...Array(256).keys())],
  "get-denied": ["ACCESS_DENIED"],
  "get-directory": [directory],
  "get-directory-generate": [directory],
  "get-directory-missing": ["absent"],
  "get-empty": [""],
  "get-missing": ["NOT_FOUND"],
  "get-relative": ["BAD_REQUEST"],
  "get-small": [small],
  "java-files": [
    [texts[3], "/data/wire/files/sub/"],
    "stored",
    expect.stringMatching(/^.{1800}$/s),
    { output: ["sent GetVSN to mark5-01"] },
  ],
  "java-job": [8, UNTESTED, "passed"],
  "job-status": [["MpiDone", "no status", "no log", "Aborting, cut"]],
  "job-status-long": [["no status"]],
  "job-status-none": [[]],
  "job-status-real": [["Done", "no log"]],
  "ls-hit": [texts],
  "ls-long": [["total 116", ...Array(6).fill(expect.stringMatching(/^[-d]/))]],
  "ls-miss": [[]],
  machines: [UNTESTED],
  "machines-bad-path": [UNTESTED],
  "machines-no-processors": [UNTESTED],
  "machines-one-thread": [UNTESTED],
  "machines-test": [true],
  "mark5-copy": [{ result: undefined, output: [expect.stringMatching(/^copying/), "scan 2 is short"] }],
  "mk5-control": [{ output: ["sent getvsn to mark5-01"] }],
  "mkdir-mv-rm": [expect.arrayContaining(["b", "two", "three"]), [], []],
  monitor: [
    {
      products: 20,
      first: ["FD", "KP"],
      lags: 64,
      peak: 0,
      kinds: ["amplitude", "phase", "lags", "meanAmplitude", "meanPhase", "meanLags"],
    },
  ],
  "send-5000": ["stored"],
  "send-binary": ["UNSUPPORTED"],
  "send-empty": ["stored"],
  "send-errors": ["BAD_REQUEST", "NOT_FOUND", "NOT_A_DIRECTORY", "stored"],
  "send-small": ["stored"],
  "send-split-aligned": ["stored"],
  "send-split-unaligned": ["stored"],
  "start-bad-config": ["failed"],
  "start-clean-force": [{ state: "done", integrations: 10 }],
  "start-config-only": ["passed"],
  "start-missing-input": [refused(/cannot read/)],
  "start-output-exists": [refused(/tst01_1\.difx exists/)],
  "start-success": [{ state: "done", integrations: 10 }],
  stop: [{ kind: "terminated", reported: "Running" }],
  "vex2difx-calc": [8],
  "vex2difx-missing": ["Error: cannot open absent.v2d"],
};

const RELAYED = {
  handshake: [],
  "java-startup": [],
  "java-startup-channelled": expect.arrayContaining(["load", "mark5Status"]),
  "relay-command": ["command", "command"],
  "relay-on": ["status", "alert", "load", "mark5Status", "malformed"],
  "relay-selected": ["status", "alert"],
};

describe.skipIf(!hasTestData)("recordings of the original server", () => {
  it("are all replayed", () => {
    expect([...Object.keys(RESULTS), ...Object.keys(RELAYED), "stop-idle"].sort()).toEqual(names.sort());
  });

  it.each(Object.keys(RESULTS))("%s", async (name) => {
    const peer = await replay(name, { dies: DYING.includes(name) });
    const results = [];
    // The job that the recorded monitor watched was cut off.
    for (const request of peer.requests.slice(0, name === "monitor" ? 1 : undefined)) {
      const before = peer.waiting.length;
      results.push(
        await Promise.resolve()
          .then(() => HOLDERS[request.kind](peer, request))
          .catch((error) => error.code ?? error),
      );
      // What the client refuses to ask has no answer.
      if (peer.waiting.length === before) peer.waiting.shift();
    }
    expect(results).toMatchObject(RESULTS[name]);
    for (const each of peer.asked.filter(({ recorded }) => recorded)) {
      const { kind } = each.request;
      for (const field of [
        "path",
        "input",
        "pattern",
        "passPath",
        "file",
        "paths",
        "vsn",
        "scans",
        "targetNode",
      ]) {
        expect(each.request[field], field).toEqual(each.recorded.request[field]);
      }
      if (kind === "upload" || name === "monitor")
        await until(() => each.sent.subarray(0, each.recorded.sent.length).equals(each.recorded.sent));
    }
  });

  it.each(Object.keys(RELAYED))("%s", async (name) => {
    const peer = await replay(name);
    expect(describeServer(peer.channel, {}, { version: "DIFX-DEVEL" })).toMatchObject({
      user: "difx",
      versions: ["DIFX-2.9.0", "DIFX-DEVEL"],
      executeScript: ["/opt/difx/bin/rungeneric.DIFX-DEVEL"],
    });
    const [stream, kinds] = [await new Relay(peer.link).open(), []];
    // mk5control would take this name for the number of another node.
    await unitsOf(peer).sendUnitCommand("GetVSN", ["n01"]);
    await stream.close();
    for await (const { kind } of parsed(stream, () => kinds.push("malformed"))) kinds.push(kind);
    expect([kinds, peer.posted]).toEqual([
      RELAYED[name],
      [expect.stringMatching(/<to>n01<.*<command>GetVSN</s)],
    ]);
  });

  it("stop-idle", async () => {
    const { link, posted, notices } = await replay("stop-idle");
    await killJob(link, "/data/corr/wire01/tst01_1.input", {});
    expect([posted, notices.length]).toMatchObject([
      [{ kind: "stop", input: "/data/corr/wire01/tst01_1.input" }],
      2,
    ]);
  });
});
