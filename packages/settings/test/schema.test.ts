import { readFileSync, writeFileSync } from "node:fs";
import { ClusterState, DEFAULT_CLUSTER_SETTINGS } from "@difx/cluster";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { parseValue, resolveSettings, SETTINGS, settingsSchema, shownValue } from "../src/index.js";

const PAGE = new URL("../../../docs/settings.md", import.meta.url);

function row(info) {
  const type = info.choices?.join(", ") ?? (info.secret ? "secret" : info.type);
  const value = info.default === undefined ? "" : `\`${JSON.stringify(info.default)}\``;
  const variables = [info.variable, info.difxVariable].filter(Boolean).map((name) => `\`${name}\``);
  return `| \`${info.path}\` | ${type} | ${value} | ${info.description} | ${variables.join(", ")} |\n`;
}

describe("the schema", () => {
  it("is what docs/settings.md lists (UPDATE_DOCS=1 rewrites the page)", () => {
    const page = readFileSync(PAGE, "utf8");
    const table = `| Setting | Type | Default | Meaning | Variables |\n| --- | --- | --- | --- | --- |\n${SETTINGS.map(row).join("")}`;
    const fresh = page.replace(/(?<=<!-- Generated from the schema\. -->\n\n).*/s, () => table);
    if (process.env.UPDATE_DOCS) writeFileSync(PAGE, fresh);
    expect(readFileSync(PAGE, "utf8").slice(-table.length)).toBe(table);
  });

  it("gives each setting a variable of its own, and a default that it accepts", () => {
    expect(new Set(SETTINGS.map(({ variable }) => variable)).size).toBe(SETTINGS.length);
    const defaults = settingsSchema.parse({});
    expect(settingsSchema.parse(defaults)).toEqual(defaults);
    for (const { group, name, default: value } of SETTINGS) expect(defaults[group][name]).toEqual(value);
  });

  it("has the defaults of the cluster library", () => {
    expect(DEFAULT_CLUSTER_SETTINGS).toMatchObject(settingsSchema.parse({}).cluster);
  });

  it("takes the same nodes as the cluster library", () => {
    const name = fc.constantFrom("n1", "a.b-c", "10.0.0.1", "::1", "a%eth0", "-x", "", "x".repeat(256));
    const module = fc.constantFrom("", "none", "NRAO+444", "nrao+444/2000/1024", "SHORT", "NRAO+4444");
    const kind = fc.constantFrom("processor", "mark5", "mark6");
    const node = fc.record(
      { name, kind, modules: fc.array(module, { maxLength: 3 }) },
      { requiredKeys: ["name"] },
    );
    const lists = { added: fc.array(node, { maxLength: 1 }), ignored: fc.array(name, { maxLength: 1 }) };
    const property = fc.property(fc.record(lists, { requiredKeys: [] }), (cluster) => {
      const open = expect(() => new ClusterState(cluster));
      if (settingsSchema.safeParse({ cluster }).success) open.not.toThrow();
      else open.toThrow();
    });
    fc.assert(property, { seed: 9, numRuns: 150 });
  });

  it("can be turned into JSON Schema", () => {
    expect(z.toJSONSchema(settingsSchema, { io: "input" }).properties.queue.properties.maxJobs).toMatchObject(
      { type: "integer", default: 1, minimum: 1 },
    );
  });
});

describe("typed values", () => {
  it.each([
    ["queue.probeNodes", "ON", true],
    ["queue.probeNodes", "0", false],
    ["tuning.tInt", " 2.5 ", 2.5],
    ["job.machines", "Keep", "keep"],
    ["cluster.ignored", "a, b,", ["a", "b"]],
    ["allocation.processorPatterns", '["n\\\\d{1,2}"]', ["n\\d{1,2}"]],
    ["allocation.processorPatterns", "n\\d{1,2},[ab]x", ["n\\d{1,2}", "[ab]x"]],
    ["allocation.processorPatterns", "[ab]x", ["[ab]x"]],
    ["cluster.smartLimits", '{"5": {"error": 3}}', { 5: { error: 3 } }],
  ])("reads %s from %s", (path, text, value) => expect(parseValue(path, text)).toEqual(value));

  it.each([
    ["queue.maxJobs", "0", "queue.maxJobs must be a whole number from 1 to 65536"],
    ["job.silenceSeconds", "", "must be a number"],
    ["queue.probeNodes", "maybe", "must be true or false"],
    ["machines.head", "-oProxyCommand", "must be a host's name"],
    ["allocation.pathNodes", '[{"path": "data", "node": "a"}]', "pathNodes[0].path must be an absolute path"],
    ["queue.maxjob", "2", "did you mean queue.maxJobs?"],
    ["maxJobs", "2", "did you mean queue.maxJobs?"],
  ])("refuses %s = %s", (path, text, message) => expect(() => parseValue(path, text)).toThrow(message));
});

describe("secrets", () => {
  it("can be read, but are in nothing that is shown or logged", () => {
    const resolved = resolveSettings({ env: { DIFX_SETTING_DATABASE_PASSWORD: "s3cret" } });
    expect(resolved.settings.database.password).toBe("s3cret");
    expect(JSON.stringify(resolved)).not.toContain("s3cret");
  });

  it("include the login in an address", () => {
    expect(shownValue("tables.eop", ["https://me:p@ss@a.invalid/x"])).toEqual([
      "https://(hidden)@a.invalid/x",
    ]);
  });
});
