import { chmodSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { savedForms, tempDir } from "@difx/testing";
import { DifxError } from "@difx/text";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  changeSettings,
  loadSettings,
  parseSettings,
  resetSettings,
  resolveSettings,
  SETTINGS,
  saveSettings,
  settingsPath,
} from "../src/index.js";

const resolved = (text, rest = {}) =>
  resolveSettings({ file: parseSettings(text, { file: "s.json" }), ...rest });
const TEXT =
  '{\n "formatVersion": 1,\n "messages": {\n  "port": 1001\n },\n "site": { "title": "Sévres" }\n}\n';

describe("reading", () => {
  it("takes flags, then our variable, then DiFX's, then the file, then the default", () => {
    const port = (rest, text = TEXT) => {
      const { settings, origins } = resolved(text, rest);
      return [settings.messages.port, origins["messages.port"]];
    };
    const env = { DIFX_MESSAGE_PORT: "1002", DIFX_SETTING_MESSAGES_PORT: "1003" };
    expect(port({ env, flags: { "messages.port": 1004 } })).toEqual([1004, { kind: "flag" }]);
    expect(port({ env })).toEqual([1003, { kind: "environment", variable: "DIFX_SETTING_MESSAGES_PORT" }]);
    expect(port({ env: { ...env, DIFX_SETTING_MESSAGES_PORT: "" } })[0]).toBe(1002);
    expect(port({})).toEqual([1001, { kind: "file", file: "s.json", line: 4 }]);
    expect(port({}, "")).toEqual([50200, { kind: "default" }]);
  });

  it.each(savedForms(TEXT))("reads a file saved with %s", (_, bytes) => {
    expect(resolved(bytes).settings).toEqual(resolved(TEXT).settings);
  });

  it.each([
    ['{\n"queue": {\n"maxJobs": "3"}}', "s.json:3:12: queue.maxJobs must be a whole number"],
    ['{"cluster": {"added": [\n{"name": "a"},\n{"name": 3}]}}', "s.json:3:10: cluster.added[1].name must be"],
    ['{"queue": 3}', "s.json:1:11: queue must be an object"],
    ['{\n"queue" {}}', "s.json:2:9: this is not JSON: colon expected"],
    ["[]", "must be a JSON object"],
    ['{"formatVersion": 2}', "newer release"],
    ["[".repeat(100_000), "nested too deeply"],
    [" ".repeat(2 ** 20 + 1), "over the limit"],
    [
      '{"cluster": {"warningSeconds": 9, "errorSeconds": 5}}',
      "s.json:1: cluster.warningSeconds (9) must not be over",
    ],
  ])("names the place and cause of fault %#", (text, message) =>
    expect(() => resolved(text)).toThrow(message),
  );

  it("lets an age at its default make way for one that is set", () => {
    expect(resolved('{"cluster": {"warningSeconds": 500}}').settings.cluster.errorSeconds).toBe(500);
  });

  it.each([
    '{"database": {"password": s3cret}}',
    '{"database": {"password": ["s3cret"]}}',
    '{"database": {"password": "s3cret',
  ])("does not quote the password in %s", (text) => {
    expect(() => resolved(text)).toThrow(/^s\.json:1:(?!.*s3cret)/);
  });

  it("warns of unknown keys and variables, and refuses a bad variable", () => {
    const env = { DIFX_SETTING_QUEUE_MAXJOBS: "2", DIFX_MESSAGE_PORT: "x" };
    expect(resolved('{"queue": {"maxJob": 2},\n"qeue": {}}', { env }).warnings).toEqual([
      's.json:1:12: there is no setting "queue.maxJob"; did you mean queue.maxJobs?',
      's.json:2:1: there is no group "qeue"; did you mean queue?',
      "DIFX_SETTING_QUEUE_MAXJOBS names no setting; did you mean DIFX_SETTING_QUEUE_MAX_JOBS?",
      expect.stringContaining("DIFX_MESSAGE_PORT is passed over"),
    ]);
    expect(() => resolved("", { env: { DIFX_SETTING_QUEUE_MAX_JOBS: "x" } })).toThrow(
      "DIFX_SETTING_QUEUE_MAX_JOBS: queue.maxJobs must",
    );
  });

  it("takes any value for any setting, or refuses it with a code; what it takes survives saving", () => {
    const value = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.nat(200), fc.boolean(), fc.domain());
    fc.assert(
      fc.property(fc.constantFrom(...SETTINGS), value, ({ group, name, path }, given) => {
        const text = JSON.stringify({ [group]: { [name]: given } });
        if (parseSettings(text).diagnostics.length > 0) {
          expect(() => resolved(text)).toThrow(DifxError);
          return;
        }
        const saved = changeSettings("", { [path]: JSON.parse(text)[group][name] ?? undefined });
        expect(resolved(saved).settings[group][name]).toEqual(resolved(text).settings[group][name]);
      }),
      { numRuns: 250 },
    );
  });
});

describe("saving", () => {
  it("keeps only what differs from the defaults, and keys that it does not know", () => {
    const before =
      '{"__proto__": {"a": 1}, "later": [1], "queue": {"probeNodes": false, "x": 1}, "job": {"silenceSeconds": 5}}';
    const after = changeSettings(before, { "queue.maxJobs": 4, "job.silenceSeconds": 1800 });
    expect(after.replace(/\s/g, "")).toBe(
      '{"formatVersion":1,"__proto__":{"a":1},"later":[1],"queue":{"x":1,"maxJobs":4}}',
    );
  });

  it("makes a private file, and loses none of several saves at once", async () => {
    const dir = join(tempDir(), "difx");
    const file = join(dir, "settings.json");
    expect((await loadSettings({ file, env: {} })).settings.queue.maxJobs).toBe(1);
    await Promise.all([
      saveSettings(file, { "queue.maxJobs": 3 }),
      saveSettings(file, { "database.password": "p" }),
    ]);
    expect([statSync(file).mode & 0o777, readdirSync(dir)]).toEqual([0o600, ["settings.json"]]);
    chmodSync(file, 0o644);
    const { settings, warnings } = await loadSettings({ file, env: {} });
    expect([settings.queue.maxJobs, settings.database.password]).toEqual([3, "p"]);
    expect(warnings).toEqual([expect.stringContaining("others can read it")]);
  });

  it("mends one bad value among several, and does not write over what it cannot read", async () => {
    const file = join(tempDir(), "s.json");
    writeFileSync(file, '{"queue": {"maxJobs": 0, "probeNodes": 7}}');
    await saveSettings(file, { "queue.maxJobs": undefined });
    expect(JSON.parse(readFileSync(file, "utf8")).queue).toEqual({ probeNodes: 7 });
    writeFileSync(file, "{oops");
    await expect(saveSettings(file, { "queue.maxJobs": 2 })).rejects.toMatchObject({ code: "BAD_JSON" });
    expect(readFileSync(await resetSettings(file), "utf8")).toBe("{oops");
    expect(await resetSettings(file)).toBeUndefined();
  });

  it("finds the file", () => {
    expect(settingsPath({ XDG_CONFIG_HOME: "/c" })).toBe("/c/difx/settings.json");
    expect(settingsPath({ XDG_CONFIG_HOME: "/c", DIFX_SETTINGS: "/s.json" })).toBe("/s.json");
  });
});
