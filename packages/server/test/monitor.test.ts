import { appendFileSync, cpSync, existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { formatCalc, formatInput, parseCalc, parseInput } from "@difx/job-files";
import { copyRecordedPass, dataPath, hasTestData, until } from "@difx/testing";
import { encodeSwinRecord, listProducts, swinFileName } from "@difx/visibilities";
import { describe, expect, it } from "vitest";
import { layout, put, serve } from "./support.js";

/** Opens a monitor, and gathers all that it is sent. */
async function watch(client, path) {
  const conversation = client.connection.open({ kind: "monitor" });
  const items = [];
  void (async () => {
    for await (const item of conversation) items.push(item);
  })().catch(() => undefined);
  await conversation.send({ kind: "input", path });
  const of = (...kinds) => items.filter(({ kind }) => kinds.includes(kind));
  await until(() => of("catalogue", "error").length > 0);
  return {
    conversation,
    of,
    catalogue: of("catalogue")[0],
    /** `product@second=value` for the first channel of each amplitude, or of each mean. */
    seen: (mean = false) =>
      of("amplitude")
        .filter((item) => item.mean === mean)
        .map(({ product, secondOfDay, values }) => `${product}@${secondOfDay - 43_200}=${values[0]}`),
    select: (...numbers) =>
      conversation.send({
        kind: "select",
        products: numbers.map((product) => ({ product, offset: 0, channels: 0 })),
      }),
  };
}

function rewrite(path, parse, format, change) {
  const before = parse(readFileSync(path));
  writeFileSync(path, format({ ...before, ...change(before) }));
}

/** Writes output as a correlator that the server did not start would. Every value of an integration is `level`. */
function write(input, second, level, { only = () => true, file = {} } = {}) {
  const job = parseInput(readFileSync(input));
  const name = swinFileName({
    mjd: job.startMjd,
    seconds: job.startSeconds,
    phaseCentre: 0,
    pulsarBin: 0,
    ...file,
  });
  const header = { mjd: job.startMjd, seconds: job.startSeconds + second + 0.5, weight: 1, uvw: [0, 0, 0] };
  const records = listProducts(job)
    .filter(only)
    .map((product) =>
      encodeSwinRecord(
        { ...product, ...header, configuration: 0, source: 0, pulsarBin: file.pulsarBin ?? 0 },
        new Float32Array(2 * product.channels).map((_, at) => (at % 2 ? 0 : level)),
      ),
    );
  put(join(job.outputFile, "made"));
  appendFileSync(join(job.outputFile, name), Buffer.concat(records));
  return join(job.outputFile, name);
}

async function opened(prepare = () => {}, seconds = 10) {
  const place = await serve({ seconds });
  prepare(place);
  const client = await place.connect();
  return { ...place, client, monitor: await watch(client, place.input) };
}

describe("the monitor", () => {
  it("follows output that is yet to come, past damage, with a mean that begins again at each scan and run", async () => {
    const { input, monitor } = await opened(({ input }) =>
      rewrite(input.replace(/input$/, "calc"), parseCalc, formatCalc, ({ scans: [scan] }) => ({
        scans: [
          { ...scan, duration: 2 },
          { ...scan, identifier: "Next", start: 2, duration: 8 },
        ],
      })),
    );
    await monitor.select(1, 99);
    appendFileSync(write(input, 0, 2), "rubbish");
    await until(() => monitor.seen().length === 1);
    write(input, 1, 4);
    write(input, 2, 8);
    await until(() => monitor.of("productEnd").length === 3);
    expect(monitor.seen()).toEqual(["1@0=2", "1@1=4", "1@2=8"]);
    expect(monitor.seen(true)).toEqual(["1@0=2", "1@1=3", "1@2=8"]);
    expect(monitor.of("scan").map(({ text }) => text)).toEqual(["No0001", "No0001", "Next"]);
    expect(monitor.of("warning").map(({ text }) => text)).toEqual([
      "demo_1 has no product 99",
      expect.stringMatching(/b0000: at byte 1980, /),
    ]);

    renameSync(input.replace(/input$/, "difx"), input.replace(/input$/, "difx.0"));
    write(input, 2, 5);
    await until(() => monitor.seen(true).length === 4);
    expect([monitor.seen(true)[3], monitor.of("info").length]).toEqual(["1@2=5", 1]);
  });

  it("sends a last integration that lacks a station, goes on after it, and stops if the products change", async () => {
    const only = ({ telescopeB }) => telescopeB === 0;
    const { input, monitor } = await opened(({ input }) => write(input, 0, 1, { only }));
    await monitor.select(0, 2);
    await until(() => monitor.seen().length === 1);
    write(input, 1, 3);
    await until(() => monitor.of("productEnd").length === 3);
    expect(monitor.seen(true)).toEqual(["2@0=1", "0@1=3", "2@1=2"]);

    rewrite(input, parseInput, formatInput, ({ frequencies }) => ({ frequencies: frequencies.toReversed() }));
    renameSync(input.replace(/input$/, "difx"), input.replace(/input$/, "difx.0"));
    await until(() => monitor.of("error").length > 0);
    expect(monitor.of("error")[0].text).toMatch(/made again with other products/);
  });

  it("sends only the recent past of a running job, with means that cover the rest", async () => {
    const { input, host, connect } = await serve({
      seconds: 40,
      simulator: { faults: { "*": "no-data-file-key" } },
    });
    await host.start({ input, layout });
    // With this fault the job makes its file, and hangs.
    await until(() => existsSync(input.replace(/input$/, "difx/DIFX_60700_043200.s0000.b0000")));
    for (let second = 0; second < 35; second++) write(input, second, second);
    const monitor = await watch(await connect(), input);
    await monitor.select(0);
    await until(() => monitor.of("productEnd").length === 30);
    expect([monitor.seen()[0], monitor.seen(true)[0]]).toEqual(["0@5=5", "0@5=2.5"]);
  });

  it("numbers phase centres and pulsar bins, and reads each from its own file", async () => {
    const { input, monitor } = await opened(({ input, root }) => {
      const pulsarConfigFile = put(
        join(root, "bins"),
        "NUM PULSAR BINS:    3\r\nSCRUNCH OUTPUT:     FALSE\r\n",
      );
      rewrite(input, parseInput, formatInput, ({ configurations: [first] }) => ({
        configurations: [{ ...first, pulsarConfigFile }],
      }));
      rewrite(input.replace(/input$/, "calc"), parseCalc, formatCalc, ({ scans: [scan] }) => ({
        scans: [{ ...scan, phaseCentres: [0, 0] }],
      }));
    });
    const [{ baselines, autocorrelations }] = monitor.catalogue.scans;
    expect(baselines[0].frequencies[1].products[1][2]).toEqual([{ product: 11, offset: 352, channels: 32 }]);
    expect(autocorrelations[0]).toMatchObject({ product: 12, station: "AA", offset: 390 });
    write(input, 0, 1);
    write(input, 0, 7, { file: { phaseCentre: 1, pulsarBin: 2 } });
    await monitor.select(11, 12);
    await until(() => monitor.seen().length === 2);
    expect(monitor.seen().sort()).toEqual(["11@0=7", "12@0=1"]);
  });

  it("waits for a slow client without delaying another, and stops when it is closed", async () => {
    const { input, client, monitor, connect, log } = await opened(({ input }) => {
      for (let second = 0; second < 9; second++) write(input, second, second);
    });
    let open = () => {};
    client.gate.shut = new Promise((resolve) => (open = resolve));
    await monitor.conversation.send({ kind: "fftSize", size: 2 ** 14 });
    await monitor.select(0);
    const another = await connect();
    const other = await watch(another, input);
    await other.select(3);
    await until(() => other.of("productEnd").length === 9);
    expect(monitor.seen().length).toBeLessThan(9);
    open();
    await until(() => monitor.of("productEnd").length === 9);
    expect(monitor.seen()).toEqual(other.seen().map((text) => text.replace("3@", "0@")));

    await Promise.all([monitor, other].map(({ conversation }) => conversation.send({ kind: "close" })));
    await Promise.all([client.notices(), another.notices()]);
    log.length = 0;
    write(input, 9, 9);
    await sleep(500);
    expect(log).toEqual([]);
  });

  it("says why it cannot watch a job, and reads nothing outside the roots", async () => {
    const { inputs, outside, root, client } = await opened();
    const errorOf = async (monitor) => (await until(() => monitor.of("error")[0])).text;
    expect(await errorOf(await watch(client, join(root, "absent.input")))).toMatch(/absent.input: no such/);
    expect(await errorOf(await watch(client, put(join(root, "a.input"), "nonsense\n")))).toMatch(/a.input/);
    cpSync(inputs[0], join(outside, "a.input"));
    expect(await errorOf(await watch(client, join(outside, "a.input")))).toMatch(/outside/);

    rewrite(inputs[1], parseInput, formatInput, () => ({ outputFile: join(outside, "b.difx") }));
    write(inputs[1], 0, 1);
    const monitor = await watch(client, inputs[1]);
    await monitor.select(0);
    expect(await errorOf(monitor)).toMatch(/No more of demo_2 is sent: .*b.difx/);
    expect(monitor.seen()).toEqual([]);
  });

  it.skipIf(!hasTestData)("gives the delay of every recorded fringe within 10 ns", async () => {
    const { root, connect } = await serve();
    copyRecordedPass(root);
    const client = await connect();
    const { jobs } = JSON.parse(readFileSync(dataPath("recorded/tst01/expected.json"), "utf8"));
    for (const [job, { fringes }] of Object.entries(jobs)) {
      cpSync(dataPath(`recorded/tst01/pass/${job}.difx`), join(root, `${job}.difx`), { recursive: true });
      const monitor = await watch(client, join(root, `${job}.input`));
      await monitor.select(...fringes.keys());
      await until(() => monitor.of("productEnd").length === 10 * fringes.length);
      const found = monitor.of("lags").filter(({ mean }) => mean);
      const pairs = monitor.catalogue.scans[0].baselines.map(({ stations }) => stations.join("-"));
      for (const [product, { baseline, delayUs }] of fringes.entries()) {
        const { delay, peak } = found.findLast((item) => item.product === product);
        expect([pairs[product >> 1], peak]).toEqual([baseline, Math.round(Math.abs(delayUs) / 0.25)]);
        expect(Math.abs(delay - delayUs)).toBeLessThan(0.01);
      }
    }
  });
});
