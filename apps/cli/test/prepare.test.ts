import { existsSync, readdirSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { statesOf } from "./difx.js";
import { cliWithSchedule, DAY, eopTable } from "./prepare.js";

describe("difx run on a .v2d", () => {
  it("makes the jobs, skips them the second time, and runs again just what a change affects", async () => {
    const { difx, json, dir, read, write } = await cliWithSchedule({ stations: 3 });
    const run = (path) => json("run", "--simulate", path).then(statesOf);
    const before = readdirSync(join(dir, "obs"));
    expect(await difx("run", "--simulate", "obs", "--dry-run")).toMatchObject({
      code: 0,
      stdout: expect.stringContaining("it has no jobs yet"),
    });
    expect(readdirSync(join(dir, "obs"))).toEqual(before);

    expect(await run("obs")).toEqual(["done", "done"]);
    expect(await run("obs/*.v2d")).toEqual(["skipped", "skipped"]);
    write("obs/demo.aa.filelist", read("obs/demo.aa.filelist").replace(/.*no0002.*\n/, ""));
    expect(await run("obs")).toEqual(["skipped", "done"]);
    expect(
      [read("obs/demo_2.im"), read("obs/demo_2.im.0")].map((text) => /NUM TELESCOPES: +(\d)/.exec(text)[1]),
    ).toEqual(["2", "3"]);

    rmSync(join(dir, "obs/demo_1.difx/SIMULATED"));
    write("obs/demo.v2d", read("obs/demo.v2d").replace("tInt = 1", "tInt = 2"));
    expect(await json("run", "--simulate", "obs/demo.v2d")).toMatchObject({
      code: 1,
      error: { code: "REAL_OUTPUT" },
    });
  });

  it("stops before vex2difx at an error, with its place", async () => {
    const { difx, dir, read, write } = await cliWithSchedule();
    write("obs/demo.v2d", read("obs/demo.v2d").replaceAll("\n", "\r\n"));
    expect(await difx("run", "--simulate", "obs/demo.v2d")).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^obs\/demo\.v2d:1:\d+: error: .*carriage return/),
    });
    expect(existsSync(join(dir, "obs/demo.joblist"))).toBe(false);
  });
});

describe("difx eop", () => {
  it("gives the five days around a date, and fails if the table lacks some", async () => {
    const { difx, json, write } = await cliWithSchedule();
    write("eop", eopTable());
    write("leap", "3692217600 37\n");
    const tables = ["--eop", "eop", "--leap-seconds", "leap"];
    const { days, code } = await json("eop", "2025-01-25T20:00:00", ...tables);
    expect([code, days.length, days[2]]).toEqual([
      0,
      5,
      { mjd: DAY, xPole: 0.1, yPole: 0.4, taiUtc: 37, ut1Utc: -0.1 },
    ]);
    const late = await difx("eop", String(DAY + 2), ...tables);
    expect([late.code, late.stderr]).toEqual([1, expect.stringContaining("only 4 of the 5 days")]);
    expect(late.stdout).toContain(`EOP ${DAY} { xPole=0.1 yPole=0.4 tai_utc=37 ut1_utc=-0.1 }\n`);
    expect((await difx("eop", "2025-02-30", ...tables)).code).toBe(2);
  });

  it("says how old the copy is that it uses when a server answers with a login page", async () => {
    const { json } = await cliWithSchedule();
    const pages = [eopTable(), "<html>Log in</html>"];
    const server = createServer((_, response) => response.end(pages.shift()));
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    onTestFinished(() => server.close());
    const ask = () =>
      json("eop", String(DAY), "--eop", `http://127.0.0.1:${server.address().port}/`, "--tai-utc", "37");
    const [first, second] = [await ask(), await ask()];
    expect(second).toMatchObject({ code: 0, days: first.days, eop: { cached: true } });
    expect(second.stderr).toMatch(/^warning: http.*\nwarning: using the copy of .* downloaded \S+ ago\n$/);
  });
});

describe("difx filelist", () => {
  it("lists recordings by time, names those that it cannot read, and keeps an earlier list", async () => {
    const { difx, read, write } = await cliWithSchedule();
    const list = (...args) => difx("filelist", "--simulate", "obs/data/AA", ...args);
    expect(await list()).toMatchObject({ code: 0, stdout: read("obs/demo.aa.filelist") });
    write("aa.list", "mine");
    expect([(await list("-o", "aa.list")).code, read("aa.list")]).toEqual([1, "mine"]);
    write("obs/data/AA/torn.vdif", "x");
    expect(await list("-o", "aa.list", "--force")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("torn.vdif"),
    });
    expect([read("aa.list"), read("aa.list.0")]).toEqual([read("obs/demo.aa.filelist"), "mine"]);
  });
});
