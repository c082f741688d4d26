// The console in Chromium, on a service with 10,000 jobs, 500 nodes and 2,000 messages a second.
import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { writeExampleExperiment } from "../../packages/simulator/dist/index.js";
import { busySite, JOBS } from "./busy-scheduler.mjs";
import { median, report } from "./measure.mjs";

const { chromium } = createRequire(new URL("../../apps/console/", import.meta.url))("playwright-core");
/** An hour of the stream is given to the page in this many times less. */
const HASTE = 20;
const SEARCHES = ["demo_17", "r1007", "demo_4", "", "no such job", "r101", ""];

/** A first visit, with nothing cached. It is usable when a job's row has been painted. */
async function visit(browser, link) {
  const page = await browser.newPage({ viewport: { width: 1920, height: 1080 } });
  await page.addInitScript(() => {
    window.usable = new Promise((resolve) => {
      const look = () => {
        if (!document.querySelector('[aria-label="Jobs"] [aria-rowindex="4"]'))
          return requestAnimationFrame(look);
        return setTimeout(() => resolve(performance.now()));
      };
      look();
    });
  });
  page.on("pageerror", (error) => void page.close({ reason: error.message }));
  await page.goto(link);
  return { page, ms: await page.evaluate(() => window.usable) };
}

/** From the keystroke to the frame after the table has changed. */
function timeSearch(text) {
  const box = document.querySelector('[aria-label="Search jobs"]');
  const rows = () => document.querySelector('[aria-label="Jobs"]')?.getAttribute("aria-rowcount");
  const [before, start] = [rows(), performance.now()];
  Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value").set.call(box, text);
  box.dispatchEvent(new Event("input", { bubbles: true }));
  return new Promise((resolve) => {
    const look = () =>
      rows() === before ? requestAnimationFrame(look) : setTimeout(() => resolve(performance.now() - start));
    requestAnimationFrame(look);
  });
}

/** The times between frames while, in each, a table moves by two rows or the timeline zooms. */
async function timeFrames(element) {
  const { left, top, width } = element.getBoundingClientRect();
  const times = [];
  for (let last = await new Promise(requestAnimationFrame); times.length < 300; ) {
    const turn = {
      deltaY: times.length % 20 < 10 ? -100 : 100,
      clientX: left + width / 2,
      clientY: top + 40,
    };
    if (element.tagName === "CANVAS") element.dispatchEvent(new WheelEvent("wheel", turn));
    else element.scrollTop += 60;
    const now = await new Promise(requestAnimationFrame);
    times.push(now - last);
    last = now;
  }
  return times.sort((a, b) => a - b);
}

async function reportFrames(what, locator) {
  const frames = await locator.evaluate(timeFrames);
  report(`Between frames ${what}`, median(frames), "ms", `95th percentile ${frames[285].toFixed(0)}; no GPU`);
}

async function zoomTimeline(page, root) {
  const { vex } = await writeExampleExperiment(join(root, "observed"), { jobs: 2000, stations: 8 });
  await page.getByRole("link", { name: "New experiment" }).click();
  await page.getByRole("combobox", { name: "Path or address of the schedule" }).fill(vex);
  await page.keyboard.press("Enter");
  await page
    .getByText(/2,?000 scans/)
    .first()
    .waitFor();
  await page.getByRole("link", { name: "Timeline" }).click();
  await sleep(2000);
  await reportFrames("while zooming 2,000 scans of 8 stations", page.locator("canvas").first());
  await page.getByRole("link", { name: "Queue", exact: true }).click();
}

/** Runs in the page: each change is delivered `times` over, with its times moved on. */
function hasten(times) {
  const { fetch } = window;
  let [start, rest, notices] = [undefined, "", 1e6];
  window.streamedSeconds = 0;
  const repeat = async (text, output) => {
    const events = (rest + text).split("\n\n");
    rest = events.pop();
    for (const event of events) {
      const [head, json] = event.split("\ndata: ");
      const data = JSON.parse(json);
      start ??= data.now;
      for (let copy = 0; copy < (head.endsWith("change") ? times : 1); copy++) {
        if (data.traffic) window.streamedSeconds++;
        for (const notice of data.notices ?? []) notice.id = notices++;
        const shift = start + 1000 * window.streamedSeconds - data.now;
        const moved = JSON.stringify(data, (_, value) =>
          value > 1e12 && value < 1e13 && typeof value === "number" ? value + shift : value,
        );
        output.enqueue(`${head}\ndata: ${moved}\n\n`);
        await new Promise((resolve) => setTimeout(resolve));
      }
    }
  };
  window.fetch = async (...request) => {
    const response = await fetch(...request);
    if (!response.url.endsWith("/api/events")) return response;
    const text = response.body
      .pipeThrough(new TextDecoderStream())
      .pipeThrough(new TransformStream({ transform: repeat }));
    return new Response(text.pipeThrough(new TextEncoderStream()));
  };
}

async function watchMemory(page) {
  await page.addInitScript(hasten, HASTE);
  await page.reload();
  const devtools = await page.context().newCDPSession(page);
  const readings = [];
  for (let minutes = 10; minutes <= 60; minutes += 10) {
    while ((await page.evaluate(() => window.streamedSeconds)) < minutes * 60) await sleep(500);
    await devtools.send("HeapProfiler.collectGarbage");
    readings.push((await devtools.send("Runtime.getHeapUsage")).usedSize / 1e6);
  }
  const note = `at each 10 minutes: ${readings.map((mb) => mb.toFixed(1)).join(", ")}`;
  report(`Heap after an hour of events, ${HASTE} times hastened`, readings.at(-1), "MB", note);
}

const executablePath =
  process.env.DIFX_TEST_CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
const site = await busySite();
const args = ["--disable-gpu", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
const browser = await chromium.launch({ executablePath, args });
try {
  const { link, client, peakMb } = await site.start();
  let page;
  for (const [jobs, passes, note] of [
    [JOBS / site.passes.length, site.passes.slice(0, 1), "target under 1,000"],
    [JOBS, site.passes, ""],
  ]) {
    await page?.close();
    await client.post("/jobs", { paths: passes });
    while (!(await client.get(`/jobs/${jobs}`)).details) await sleep(500);
    const times = [];
    for (let round = 0; round < 5; round++) {
      await page?.close();
      const visited = await visit(browser, link);
      page = visited.page;
      times.push(visited.ms);
    }
    report(
      `From the address to a painted queue of ${jobs} jobs`,
      median(times),
      "ms",
      `${note} (${times.map(Math.round).join(", ")})`,
    );
  }
  await sleep(3000);
  const sizes = await page.evaluate(() =>
    performance
      .getEntries()
      .flatMap(({ name, encodedBodySize }) => (name.includes("/api/") ? [] : (encodedBodySize ?? []))),
  );
  report(
    "Code and styles of the first load, gzipped",
    sizes.reduce((sum, size) => sum + size) / 1000,
    "kB",
    "target under 350",
  );

  const searches = [];
  for (const text of [...SEARCHES, ...SEARCHES]) {
    searches.push(await page.evaluate(timeSearch, text));
    await sleep(400);
  }
  report(
    "A filter's answer",
    median(searches),
    "ms",
    `target under 100; longest ${Math.max(...searches).toFixed(0)}`,
  );
  await reportFrames("while scrolling", page.getByLabel("Jobs", { exact: true }));
  await zoomTimeline(page, site.root);
  await watchMemory(page);
  report("The service's peak memory meanwhile", peakMb(), "MB");
} finally {
  await browser.close();
  await site.close();
}
