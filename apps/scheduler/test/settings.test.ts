import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { importGuiSettings } from "@difx/settings";
import { corpusFiles, hasTestData, readData } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { simulatedService } from "./service.js";

const upload = (text, more = {}) => ({
  name: "given",
  content: Buffer.from(text).toString("base64"),
  ...more,
});
const patch = (client, values) => client.call("PATCH", "/settings", { body: { values } });
const LOGIN = "https://me:hunter2@127.0.0.1:1/finals";

describe("the settings routes", () => {
  it("refuse what is locked, outside the roots, or would keep the service from starting", async () => {
    const { client, reader, file, dir } = await simulatedService();
    const saved = readFileSync(file, "utf8");
    writeFileSync(join(dir, "finals"), "");
    for (const [values, code] of [
      [{ "job.afterSuccess": ["true"] }, "LOCKED_SETTING"],
      [{ "tables.eop": [join(dir, "finals")] }, "ACCESS_DENIED"],
      [{ "tables.eop": 5 }, "BAD_SETTING"],
      [{ "difx.version": "1.0" }, "UNKNOWN_VERSION"],
      [{ "allocation.processorPatterns": ["node("] }, "BAD_PATTERN"],
      [{ "cluster.ignored": ["::1"] }, "BAD_SETTING"],
      [
        { "queue.maxJobs": 2, "cluster.added": [{ name: "a", kind: "mark5", modules: ["SHORT"] }] },
        "BAD_SETTING",
      ],
    ])
      await expect(patch(client, values)).rejects.toMatchObject({ code });
    await expect(reader.post("/settings/import", upload("{}"))).rejects.toMatchObject({ code: "READ_ONLY" });
    expect(readFileSync(file, "utf8")).toBe(saved);
    expect((await patch(client, { "cluster.mark5Patterns": "mk5.*, (" })).warnings).toEqual([
      expect.stringContaining('pattern "(" is skipped'),
    ]);
  });

  it("keep the values of a file that has gone, say so, and save them all with the next change", async () => {
    const { client, file } = await simulatedService({ settings: { "database.password": "hunter2" } });
    const saved = JSON.parse(readFileSync(file, "utf8"));
    rmSync(file);
    await expect(client.post("/settings/reload")).rejects.toMatchObject({ code: "NOT_FOUND" });
    const { settings, ...state } = await client.get("/settings");
    expect(state).toMatchObject({ exists: false, problem: `${file}: no such file` });
    expect(settings.find(({ path }) => path === "tables.offline").value).toBe(true);
    const { exists, problem } = await patch(client, { "queue.maxJobs": 2 });
    expect([exists, problem]).toEqual([true, undefined]);
    expect(JSON.parse(readFileSync(file, "utf8"))).toEqual({ ...saved, queue: { maxJobs: 2 } });
  });

  it("keep secrets out of downloads, previews and the audit log, and keep them in the file", async () => {
    const settings = { "database.password": "hunter2", "tables.eop": [LOGIN], "queue.maxJobs": 3 };
    const { client, reader, file, state } = await simulatedService({ settings });
    const shown = (await client.get("/settings")).settings.find(({ path }) => path === "tables.eop").value;
    await patch(client, { "tables.eop": ["https://127.0.0.1:1/other", ...shown] });
    await expect(patch(client, { "tables.eop": [`${shown[0]}2`] })).rejects.toThrow("give the login again");

    const { text, withheld } = await reader.get("/settings/export");
    expect(withheld).toEqual(["tables.eop", "database.password"]);
    await patch(client, { "queue.maxJobs": 9, "site.title": "Later" });
    expect((await client.post("/settings/import", upload(text, { apply: true }))).changes).toEqual([
      { path: "queue.maxJobs", from: 9, to: 3 },
      { path: "site.title", from: "Later", to: "DiFX" },
    ]);
    expect(JSON.parse(readFileSync(file, "utf8"))).toMatchObject({
      queue: { maxJobs: 3 },
      database: { password: "hunter2" },
      tables: { eop: [expect.any(String), LOGIN] },
    });

    const moved = JSON.stringify({ ...JSON.parse(text), database: { host: "127.0.0.1" } });
    const plan = await client.post("/settings/import", upload(moved, { apply: true }));
    expect(plan.changes).toContainEqual({ path: "database.password", from: "(hidden)" });
    expect(JSON.parse(readFileSync(file, "utf8")).database).toEqual({ host: "127.0.0.1" });
    const audit = readFileSync(join(state, "audit.log"), "utf8");
    expect(text + JSON.stringify(plan) + audit).not.toMatch(/hunter2|content/);
  });

  it("show what a guiSettings.xml changes before changing it, and refuse other files", async () => {
    const { client, file } = await simulatedService();
    const xml = `\ufeff<doiSystemConfig><simultaneousCheck>false</simultaneousCheck><maxJobs>4</maxJobs>
      <difxControlPort>50300</difxControlPort><difxHome>/x</difxHome></doiSystemConfig>`;
    const saved = readFileSync(file, "utf8");
    expect(await client.post("/settings/import", upload(Buffer.from(xml, "utf16le")))).toMatchObject({
      format: "guiSettings",
      changes: [{ path: "queue.maxJobs", from: 1, to: 4 }],
      refused: [{ path: "server.port", to: 50_300, reason: expect.stringContaining("restart") }],
      leftOut: [{ element: "difxHome" }],
    });
    for (const [text, message] of [
      ["", "holds no settings"],
      ['{"name": "other"}', "holds no settings"],
      ['{"queue":\n{"maxJobs": 0}}', "given:2:"],
      ["<html>Log in</html>", "given:1:"],
    ])
      await expect(client.post("/settings/import", upload(text, { apply: true }))).rejects.toThrow(message);
    expect(readFileSync(file, "utf8")).toBe(saved);
    await client.post("/settings/import", upload(xml, { apply: true }));
    expect(JSON.parse(readFileSync(file, "utf8"))).toEqual({ ...JSON.parse(saved), queue: { maxJobs: 4 } });
  });

  // They name real sites' servers, so they are only previewed.
  it.skipIf(!hasTestData)("preview real GUI settings", async () => {
    const { client } = await simulatedService();
    const { settings } = await client.get("/settings");
    for (const name of corpusFiles("gui-settings")) {
      const bytes = readData("corpus", name);
      const { changes, refused } = await client.post("/settings/import", upload(bytes));
      const wanted = importGuiSettings(bytes).changes;
      const differing = settings.filter(
        ({ path, value, ...info }) =>
          path in wanted && !isDeepStrictEqual(wanted[path] ?? info.default, value),
      );
      const paths = (list) => list.map(({ path }) => path);
      expect(paths(changes), name).toEqual(
        paths(differing.filter(({ path }) => !paths(refused).includes(path))),
      );
      expect(paths(refused), name).toEqual(
        expect.arrayContaining(paths(differing.filter(({ locked }) => locked))),
      );
    }
  });
});
