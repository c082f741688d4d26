import { spawn } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { dirname, join } from "node:path";
import { decodeMessage } from "@difx/messages";
import { freeUdpPort, onPath, tempDir, until } from "@difx/testing";
import { openUdpSender } from "@difx/transport-udp";
import { describe, expect, it, onTestFinished } from "vitest";
import { LoadSampler, runAgent } from "../src/index.js";

const meminfo = (total, free) =>
  `MemTotal: ${total} kB\nMemFree:  ${free} kB\nMemAvailable: 1 kB\nBuffers: 50 kB\nSwapCached: 7 kB\nCached: 150 kB\n`;
const netdev = (counters) =>
  `Inter-| Receive | Transmit\n face |bytes packets|bytes packets\n${Object.entries(counters)
    .map(([name, [rx, tx]]) => `${name.padStart(6)}:${rx} 1 0 0 0 0 0 0 ${tx} 1 0 0 0 0 0 0\n`)
    .join("")}`;

/** A machine's /proc and /sys, and a way to change them. */
function machine() {
  const root = tempDir();
  const write = (file, text) => {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), text);
  };
  write("proc/loadavg", "3.25 2.00 1.00 2/345 6789\n");
  write("proc/meminfo", meminfo(1000, 300));
  write("proc/net/dev", netdev({ lo: [0, 0], eth0: [1000, 500], enp65s0f1: [0, 0] }));
  write("sys/devices/system/cpu/online", "0-3,8,10-11\n");
  return { root, write };
}

describe("sampling", () => {
  it("leaves out buffers, cache and loopback, and copes with interfaces that come, go and are reset", async () => {
    const { root, write } = machine();
    const [all, one] = [new LoadSampler({ root }), new LoadSampler({ root, interfaces: ["eth0"] })];
    expect(await all.sample(0)).toEqual({
      cpuLoad: 3.25,
      totalMemory: 1000,
      usedMemory: 500,
      netRxRate: 0,
      netTxRate: 0,
      cores: 7,
    });
    await one.sample(0);
    write(
      "proc/net/dev",
      netdev({ lo: [9e9, 9e9], eth0: [3000, 600], enp65s0f1: [4000, 0], ib0: [7e12, 7e12] }),
    );
    expect(await all.sample(2000)).toMatchObject({ netRxRate: 3000, netTxRate: 50 });
    expect(await one.sample(2000)).toMatchObject({ netRxRate: 1000 });
    write("proc/net/dev", netdev({ eth0: [5, 700], ib0: [7e12 + 10, 7e12] }));
    expect(await all.sample(3000)).toMatchObject({ netRxRate: 10, netTxRate: 100 });
  });

  it("keeps within what DiFX's integers hold", async () => {
    const { root, write } = machine();
    const sampler = new LoadSampler({ root });
    await sampler.sample(0);
    write("proc/meminfo", meminfo(2 ** 32, 3 * 2 ** 30 - 200));
    write("proc/net/dev", netdev({ eth0: [1e10, 500] }));
    expect(await sampler.sample(1000)).toMatchObject({
      totalMemory: 2 ** 31 - 1,
      usedMemory: 2 ** 29,
      netRxRate: 2 ** 32 - 1,
    });
  });

  it.skipIf(process.platform !== "linux")("agrees with Node about this machine", async () => {
    const { totalMemory, usedMemory, cores } = await new LoadSampler().sample();
    expect([totalMemory, cores]).toEqual([Math.min(totalmem() / 1024, 2 ** 31 - 1), cpus().length]);
    expect(usedMemory > 0 && usedMemory < totalMemory).toBe(true);
  });
});

describe("the agent", () => {
  it("reports until it is stopped, and carries on after a failure to send or to sample", async () => {
    const { root, write } = machine();
    const controller = new AbortController();
    const [sent, errors] = [[], []];
    const send = (datagram) => {
      const { message } = decodeMessage(datagram);
      if (message.header.seqNumber === 0) throw new Error("network is down");
      if (sent.push(message) === 1) rmSync(join(root, "proc/loadavg"));
      else controller.abort();
    };
    const onError = (error) => {
      errors.push(error.code ?? error.message);
      write("proc/loadavg", "1.50 0 0");
    };
    await runAgent({ root, send, onError, name: "n1", intervalSeconds: 0.01, signal: controller.signal });
    expect(errors).toEqual(["network is down", "NO_LOAD"]);
    expect(sent).toMatchObject([
      { kind: "load", header: { from: "n1", mpiProcessId: -1, seqNumber: 1 }, totalMemory: 1000 },
      { header: { seqNumber: 3 }, cpuLoad: 1.5 },
    ]);
  });

  it.each([
    [{ intervalSeconds: 0 }, /interval must be/],
    [{ name: "two words" }, /must be a host name/],
    [{ interfaces: ["eth9"] }, /no network interface "eth9"; it has lo, eth0/],
    [{ root: "/absent" }, /read from Linux's \/proc/],
  ])("does not start with %j", async (options, message) => {
    await expect(runAgent({ root: machine().root, send: () => {}, ...options })).rejects.toThrow(message);
  });

  it.skipIf(!onPath("testdifxmessagereceive"))("is read by DiFX's own receiver", async () => {
    const port = await freeUdpPort();
    const env = { ...process.env, DIFX_MESSAGE_GROUP: "127.0.0.1", DIFX_MESSAGE_PORT: String(port) };
    const receiver = spawn("testdifxmessagereceive", {
      env,
      stdio: ["ignore", "pipe", "ignore"],
    });
    onTestFinished(() => receiver.kill());
    let output = "";
    receiver.stdout.on("data", (chunk) => {
      output += chunk;
    });
    const sender = await openUdpSender({ address: "127.0.0.1", port });
    const controller = new AbortController();
    onTestFinished(() => controller.abort());
    const reports = [];
    const agent = runAgent({
      ...{ name: "n1", intervalSeconds: 0.05, signal: controller.signal },
      ...{ send: (datagram) => sender.send(datagram), onReport: (message) => reports.push(message) },
    });
    const read =
      /from = n1\n.*?load = (\S+).*?= (\d+) kiB.*?= (\d+) kiB.*?= (\d+) B.*?= (\d+) B.*?nCore = (\d+)\n.*?<seqNumber>(\d+)</s;
    const [cpuLoad, ...rest] = (await until(() => read.exec(output))).slice(1).map(Number);
    controller.abort();
    await agent;
    await sender.close();
    const seqNumber = rest.pop();
    const report = reports.find(({ header }) => header.seqNumber === seqNumber);
    expect(cpuLoad).toBeCloseTo(report.cpuLoad, 2);
    expect(rest).toEqual([
      report.totalMemory,
      report.usedMemory,
      report.netRxRate,
      report.netTxRate,
      report.cores,
    ]);
  });
});
