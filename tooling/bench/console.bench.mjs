// The console in Chromium: on the demo, and on a service with 10,000 jobs, 500 nodes and 2,000 messages a second.
import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { writeExampleExperiment } from "../../packages/simulator/dist/index.js";
import { busySite, JOBS, startScheduler } from "./busy-scheduler.mjs";
import { median, report } from "./measure.mjs";

const { chromium } = createRequire(new URL("../../apps/console/", import.meta.url))("playwright-core");
/** How long the page's memory is watched. Its longest history is full after 10 minutes. */
const MINUTES = Number(process.env.DIFX_BENCH_MINUTES ?? 1);
const VIEWS = ["Hardware", "Messages", "Fringes", "Settings", "Queue"];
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
  // A new window keeps the browser itself busy for a while.
  await sleep(2000);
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

/** Goes round the views, and reads the heap on coming back to the queue. */
async function watchMemory(page) {
  const devtools = await page.context().newCDPSession(page);
  const readings = [];
  for (let round = 0; round < 6; round++) {
    for (const name of VIEWS) {
      await page.getByRole("navigation", { name: "Views" }).getByRole("link", { name }).click();
      await sleep((MINUTES * 60_000) / 6 / VIEWS.length);
    }
    await devtools.send("HeapProfiler.collectGarbage");
    readings.push((await devtools.send("Runtime.getHeapUsage")).usedSize / 1e6);
  }
  const note = `after each sixth: ${readings.map((mb) => mb.toFixed(1)).join(", ")}`;
  report(`Heap after ${MINUTES} min (DIFX_BENCH_MINUTES)`, readings.at(-1), "MB", note);
}

/** Leaves the last page open. */
async function reportVisits(what, link, note = "") {
  const visits = [];
  for (let round = 0; round < 7; round++) {
    await visits.at(-1)?.page.close();
    visits.push(await visit(browser, link));
  }
  const times = visits.map(({ ms }) => ms);
  const all = `(${times.map(Math.round).join(", ")})`;
  report(`From the address to a painted queue: ${what}`, median(times), "ms", `${note} ${all}`.trim());
  return visits.at(-1).page;
}

async function visitDemo() {
  const demo = await startScheduler(["--demo", "--port", "0"]);
  try {
    await (await reportVisits("the demo", demo.link, "target under 1,000")).close();
  } finally {
    await demo.kill("SIGTERM");
  }
}

const executablePath =
  process.env.DIFX_TEST_CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
const args = ["--disable-gpu", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
const browser = await chromium.launch({ executablePath, args });
await visitDemo();
const site = await busySite();
try {
  const { link, client, peakMb } = await site.start();
  let page;
  for (const count of [2, site.passes.length]) {
    await page?.close();
    const jobs = (count * JOBS) / site.passes.length;
    await client.post("/jobs", { paths: site.passes.slice(0, count) });
    while (!(await client.get(`/jobs/${jobs}`)).details) await sleep(500);
    page = await reportVisits(`${jobs} jobs, busy`, link);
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
