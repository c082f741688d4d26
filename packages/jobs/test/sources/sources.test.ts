import { readdirSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { tempDir } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { EopTables, loadText } from "../../src/index.js";
import { ftpServer, httpServer } from "./servers.js";

const textAt = async (location, options = {}) =>
  Buffer.from((await loadText(location, options)).content).toString();
const hang = () => undefined;

/** Five made-up days from an MJD on. */
const table = (first = 59000, x = 1) =>
  `EOP-MOD Ver 2.0\n${[0, 1, 2, 3, 4].map((day) => `${2_400_000.5 + first + day} ${x} 4.0 -37200000\n`).join("")}`;
const LOGIN = "<!DOCTYPE html><html><body>Earthdata Login</body></html>";

describe("loading a text", () => {
  it("reads a path on the host or on this machine, and a file: address always here", async () => {
    const path = join(tempDir(), "a b.vex");
    writeFileSync(path, "here");
    const files = { readFile: async () => Buffer.from("host") };
    expect([
      await textAt(path),
      await textAt(path, { files }),
      await textAt(pathToFileURL(path).href, { files }),
    ]).toEqual(["here", "host", "here"]);
    await expect(loadText(path, { maxBytes: 3 })).rejects.toMatchObject({ code: "TOO_LARGE" });
    await expect(loadText(`${path}x`)).rejects.toMatchObject({ code: "NOT_FOUND" });
    await expect(loadText("gopher://127.0.0.1/x")).rejects.toMatchObject({ code: "BAD_ADDRESS" });
  });

  it("follows redirects, sends a login, and never shows it", async () => {
    const { url } = await httpServer({
      "/old": (response) => response.writeHead(302, { location: "/new" }).end(),
      "/new": (response, request) => response.end(atob(request.headers.authorization.slice(6))),
    });
    const login = url.replace("//", "//op:p%40ss@");
    expect([await textAt(`${login}/old`), (await loadText(`${login}/new`)).file]).toEqual([
      "op:p@ss",
      `${url}/new`,
    ]);
    await expect(loadText(`${login}/absent`)).rejects.toMatchObject({
      message: `${url}/absent: the server answers 404 Not Found`,
    });
  });

  it.each([
    [
      "declares too much",
      (response) => response.writeHead(200, { "content-length": 1e9 }).write("x"),
      "TOO_LARGE",
    ],
    ["sends too much", (response) => response.write("x".repeat(2000)), "TOO_LARGE"],
    [
      "unpacks to too much",
      (response) => response.writeHead(200, { "content-encoding": "gzip" }).end(gzipSync("x".repeat(1e5))),
      "TOO_LARGE",
    ],
    [
      "breaks off",
      (response) => response.writeHead(200, { "content-length": 9 }).write("x", () => response.destroy()),
      "DOWNLOAD_FAILED",
    ],
    ["falls silent", (response) => response.write("x"), "TIMED_OUT"],
  ])("refuses a server that %s", async (_, page, code) => {
    const { url } = await httpServer({ "/": page });
    await expect(
      loadText(`${url}/`, { maxBytes: 1000, timeoutSeconds: code === "TIMED_OUT" ? 0.2 : 60 }),
    ).rejects.toMatchObject({ code });
  });

  it("reads over FTP, within the same limits", async () => {
    const { url, commands } = await ftpServer({ "pub/a b.vex": "by ftp" });
    expect(await textAt(`${url}/pub/a%20b.vex`)).toBe("by ftp");
    expect(commands).toContain("USER anonymous");
    await expect(loadText(`${url}/pub/a%20b.vex`, { maxBytes: 3 })).rejects.toMatchObject({
      code: "TOO_LARGE",
    });
    await expect(loadText(`${url}/absent`)).rejects.toThrow(/absent: 550 no such file/);
    await expect(loadText(`${url}/hang`, { timeoutSeconds: 0.2 })).rejects.toMatchObject({
      code: "TIMED_OUT",
    });
    await expect(loadText(`${url}/a%0D%0ANOOP`)).rejects.toMatchObject({ code: "DOWNLOAD_FAILED" });
    expect(commands).not.toContain("NOOP");
  });

  it("sends no password to an ftps: server that cannot encrypt", async () => {
    const { url, commands } = await ftpServer({ a: "plain" });
    await expect(loadText(`${url.replace("ftp", "ftps")}/a`)).rejects.toMatchObject({
      code: "DOWNLOAD_FAILED",
    });
    expect(commands).toEqual(["AUTH TLS"]);
  });
});

describe("tables of Earth orientation", () => {
  const tablesAt = (url, paths, options = {}) =>
    new EopTables({ eop: paths.map((path) => url + path), leapSeconds: 37, ...options });

  it("takes a login page for an error, and keeps the earlier data in memory and in the cache", async () => {
    const pages = { "/eop": table() };
    const { url } = await httpServer(pages);
    const cacheDirectory = tempDir();
    const tables = tablesAt(url, ["/eop"], { cacheDirectory });
    expect(await tables.update()).toEqual([]);
    pages["/eop"] = LOGIN;
    expect(await tables.update()).toMatchObject([{ source: `${url}/eop`, code: "NOT_EOP" }]);
    expect([tables.eop.text, tables.select(59002).days[2]]).toEqual([
      table(),
      { mjd: 59002, xPole: 0.1, yPole: 0.4, taiUtc: 37, ut1Utc: -0.2 },
    ]);

    utimesSync(join(cacheDirectory, readdirSync(cacheDirectory)[0]), 1e9, 1e9);
    const later = tablesAt(url, ["/eop"], { cacheDirectory });
    await later.update();
    expect(later.eop).toMatchObject({ cached: true, readAt: 1e12, text: table() });
    const uncached = tablesAt(url, ["/eop"]);
    await uncached.update();
    expect(() => uncached.select(59002)).toThrow(/no table of Earth orientation: http.*eop/);
  });

  it("falls through a source that hangs", async () => {
    const { url } = await httpServer({ "/hang": hang });
    const path = join(tempDir(), "eop");
    writeFileSync(path, table());
    const tables = new EopTables({ eop: [`${url}/hang`, path], leapSeconds: 37, timeoutSeconds: 1 });
    expect(await tables.update()).toMatchObject([{ code: "TIMED_OUT" }]);
    expect(tables.eop.source).toBe(path);
  });

  it("passes over a table that lacks the days, asks no more sources than it needs, and offline none", async () => {
    const { url, asked } = await httpServer({ "/old": table(58000), "/new": table() });
    const [paths, cacheDirectory] = [["/absent", "/old", "/new", "/spare"], tempDir()];
    const failures = await tablesAt(url, paths, { cacheDirectory }).update({ mjd: 59002 });
    expect(failures.map(({ code }) => code)).toEqual(["DOWNLOAD_FAILED", "INCOMPLETE"]);
    const offline = tablesAt(url, paths, { cacheDirectory, offline: true });
    await offline.update();
    expect([asked, offline.eop.source]).toEqual([paths.slice(0, 3), `${url}/new`]);
  });

  it("reads the files that DIFX_EOPS and DIFX_UT1LS name, and nothing else", async () => {
    const dir = tempDir();
    const env = { DIFX_EOPS: join(dir, "eop"), DIFX_UT1LS: join(dir, "leap") };
    writeFileSync(env.DIFX_EOPS, table(57752));
    writeFileSync(env.DIFX_UT1LS, "3644697600 36\n3692217600 37\n");
    const tables = new EopTables({ env, offline: true });
    expect(tables.sources).toEqual({ eop: [env.DIFX_EOPS], leapSeconds: [env.DIFX_UT1LS] });
    await tables.update();
    expect(tables.select(57754).days.map(({ taiUtc }) => taiUtc)).toEqual([36, 36, 37, 37, 37]);
  });

  it("reads again periodically only when asked to, until told to stop", async () => {
    const pages = { "/eop": table() };
    const { url, asked } = await httpServer(pages);
    const tables = tablesAt(url, ["/eop"]);
    const controller = new AbortController();
    const seen = [];
    for await (const _ of tables.keepUpdated({ seconds: 0.01, signal: controller.signal })) {
      if (seen.push(tables.eop.table.rows[0].xPole) === 2) controller.abort();
      pages["/eop"] = table(59000, 2);
    }
    expect([seen, asked.length]).toEqual([[0.1, 0.2], 2]);
  });
});
