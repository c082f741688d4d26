import { hostname } from "node:os";
import { simulatorEnvironment, writeExamplePass } from "@difx/simulator";
import { freeUdpPort, tempDir } from "@difx/testing";
import { describe, expect, it, onTestFinished } from "vitest";
import { clientOf, code, ourServer } from "./support.js";

const NODE = hostname();
const layout = { manager: NODE, datastreams: [NODE, NODE], processors: [{ node: NODE, threads: 1 }] };
const KINDS = ["amplitude", "phase", "lags", "meanAmplitude", "meanPhase", "meanLags"];

async function setUp({ seconds, speed }) {
  const dir = tempDir();
  const env = simulatorEnvironment({ speed, port: await freeUdpPort(), fringes: { BB: { delayUs: -0.7 } } });
  const { inputs } = await writeExamplePass(dir, { jobs: 2, stations: 2, seconds });
  const { port } = await ourServer({ env, dir });
  return { port, inputs, client: await clientOf(port) };
}

/** Reads until `count` data have passed the test, and leaves the monitor open. */
async function take(monitor, count, test = () => true) {
  const [data, iterator] = [[], monitor[Symbol.asyncIterator]()];
  while (data.length < count) {
    const { value } = await iterator.next();
    if (test(value)) data.push(value);
  }
  return data;
}

const isMeanLags = ({ kind }) => kind === "meanLags";

describe("a monitor through our server", () => {
  it("watches two jobs from before their runs, and one again afterwards from another client", async () => {
    const { client, inputs, port } = await setUp({ seconds: 3, speed: 10 });
    const monitors = await Promise.all(inputs.map((input) => client.monitor(input)));
    expect(monitors[0].products().map(({ stations, mhz }) => `${stations.join("-")} ${mhz}`)).toEqual(
      ["AA-BB", "AA-AA", "BB-BB"].flatMap((pair) => [`${pair} 4980`, `${pair} 4984`]),
    );
    for (const monitor of monitors) await monitor.request([1], { fftSize: 256 });
    await Promise.all(inputs.map(async (input) => (await client.start({ input, layout })).wait()));

    const [first, second] = await Promise.all(monitors.map((monitor) => take(monitor, 18)));
    expect(first.map(({ kind }) => kind)).toEqual([...KINDS, ...KINDS, ...KINDS]);
    expect(second.filter(isMeanLags).map(({ scan, secondOfDay }) => `${scan} ${secondOfDay}`)).toEqual(
      [43_223, 43_224, 43_225].map((time) => `No0002 ${time}`),
    );
    expect(first[17]).toMatchObject({ product: 1, scan: "No0001", integrationSeconds: 1, peak: 256 - 22 });
    expect(first[17].delay).toBeCloseTo(-0.7, 2);
    expect(first[17].snr).toBeGreaterThan(20);

    const late = await (await clientOf(port)).monitor(inputs[0]);
    await late.request([1], { fftSize: 256 });
    expect(await take(late, 18)).toEqual(first);
  });

  it("changes products while the job runs, and ends when closed", async () => {
    const { client, inputs } = await setUp({ seconds: 100, speed: 20 });
    const run = await client.start({ input: inputs[0], layout });
    onTestFinished(() => run.stop());
    const monitor = await client.monitor(inputs[0]);
    await monitor.request([0]);
    await take(monitor, 3, isMeanLags);
    await monitor.request([1]);
    const [next] = await take(monitor, 1, (data) => isMeanLags(data) && data.product === 1);
    const after = await take(monitor, 60);
    expect(new Set(after.map(({ product }) => product))).toEqual(new Set([1]));
    expect(next.delay).toBeCloseTo(-0.7, 1);

    await monitor.close();
    for await (const data of monitor) expect(data.product).toBe(1);
    expect(monitor.dropped).toBe(0);
  });

  it("fails with the server's reason for a job, or output, that cannot be read", async () => {
    const { client, inputs } = await setUp({ seconds: 1, speed: 1 });
    await expect(client.monitor(`${inputs[0]}.absent`)).rejects.toEqual(code("NOT_FOUND"));
    await client.writeFile(inputs[1].replace(/input$/, "difx"), "not a directory");
    const monitor = await client.monitor(inputs[1]);
    await monitor.request([0]);
    await expect(take(monitor, 1)).rejects.toThrow(/demo_2.difx: not a directory/);
    await client.writeFile(inputs[0], "nonsense\n");
    await expect(client.monitor(inputs[0])).rejects.toThrow(/cannot be monitored: .*demo_1.input/);
  });
});
