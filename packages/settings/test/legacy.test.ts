import { corpusFiles, hasTestData, readData, savedForms } from "@difx/testing";
import { ParseError } from "@difx/text";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { changeSettings, importGuiSettings, parseSettings, resolveSettings } from "../src/core.js";

const xml = (elements, rest = "") =>
  `<?xml version="1.0"?>\n<doiSystemConfig>\n${Object.entries(elements)
    .map(([name, text]) => `<${name}>${text}</${name}>\n`)
    .join("")}${rest}</doiSystemConfig>\n`;
const changesOf = (...args) => importGuiSettings(xml(...args)).changes;
const kindsOf = ({ leftOut }) => Object.fromEntries(leftOut.map(({ element, kind }) => [element, kind]));

describe("importing a guiSettings.xml", () => {
  it.each([
    [{ uniqueDataSource: true }, { "allocation.uniqueSources": false }],
    [{ yieldToOtherSessions: false }, { "allocation.yieldToOthers": true }],
    [{ eliminateCodeStationsCheck: true }, { "experiment.dropFlagged": false }],
    [{ defaultSingleInputFile: true }, { "experiment.singleScan": false }],
    [{ stopWhenConfigFailsFalse: true }, { "job.ignoreConfigCheck": true }],
    [{ defaultNamesRestrictHeadnodeProcessing: false }, { "allocation.headProcesses": true }],
    [{ nodesPerCheck: true, nodesPer: 5 }, { "allocation.nodes": undefined }],
    [{ nodesPerCheck: false, nodesPer: 5 }, { "allocation.nodes": 5 }],
    [{ threadsPerCheck: false, allThreadsCheck: false, threadsPerNode: 0 }, { "allocation.threads": 8 }],
    [{ baselineCheck: false, jobCheck: false }, { "allocation.perBaseline": true }],
    [{ simultaneousCheck: false, maxJobs: 6 }, { "queue.maxJobs": 6 }],
    [{ simultaneousCheck: true, sequentialCheck: true, maxJobs: 6 }, { "queue.maxJobs": undefined }],
    [{ useMaxSecondsForProcessing: false, maxSecondsForProcessing: 90 }, { "job.silenceSeconds": 0 }],
    [{ dontIdentifyMark5sByPattern: true, mark5Pattern: "u.*" }, { "cluster.mark5Patterns": "" }],
    [{ dontUseDefaultStartScript: true, difxStartScript: "/bin/go" }, { "difx.executeScript": "/bin/go" }],
    [
      { defaultNamesRunMonitorOff: false, difxMonitorHost: "m" },
      { "job.monitor": { host: "m", port: 52300 } },
    ],
    [{ correlationApplyDoPolar: true, correlationDoPolarFalse: true }, { "tuning.doPolar": false }],
    [
      { correlationApplySubIntNS: true, correlationSubintNS: 8, correlationTInt: 4 },
      { "tuning.subintNS": 8 },
    ],
    [{ correlationApplyPhaseCalInt: true, defaultNamesPhaseCalInt: 0 }, { "experiment.phaseCalInt": 0 }],
    [
      { useLeapSecondsURL: false, leapSecondsValue: 37 },
      { "tables.leapSeconds": undefined, "tables.taiUtc": 37 },
    ],
    [{ difxControlPort: 0, difxVersion: "", inactivityError: 0 }, {}],
    [
      { difxPath: "/d", dbJdbcPort: 5, dbJdbcDriver: "org.postgresql.Driver" },
      { "difx.base": "/d", "database.port": 5, "database.system": "postgresql" },
    ],
    [
      { dbSID: "me", dbPassword: " a&amp;&#66; " },
      { "database.user": "me", "database.password": " a&B " },
    ],
    [
      { invisibleProcessors: "a,b,", invisibleProcessorCores: "4,0,", invisibleMark5s: "u" },
      { "cluster.added": [{ name: "a", cores: 4 }, { name: "b" }, { name: "u", kind: "mark5" }] },
    ],
  ])("reads %j", (elements, changes) => expect(changesOf(elements)).toStrictEqual(changes));

  it("reads the repeated elements", () => {
    const rows =
      '<pathNodePair path="/a" node="n1"/><allowedNode node="n1"/><allowedNode node="n2"/><allowedProcessor node="n3"/><antennaDefault antennaName="$ANT" source="Files" dataPath="/d/$EXP" filelist="true"/>';
    expect(changesOf({ assignBasedOnPath: true, restrictSources: true }, rows)).toEqual({
      "allocation.pathNodes": [{ path: "/a", node: "n1" }],
      "allocation.sourceNodes": ["n1", "n2"],
      "experiment.antennaDefaults": [{ station: "$ANT", kind: "files", path: "/d/$EXP", isFileList: true }],
    });
  });

  it("takes the suppression of warnings, but does not turn off choosing by module", () => {
    const result = importGuiSettings(
      xml({ suppressUnknownMessageWarnings: true, defaultNamesChooseBasedOnModule: false }),
    );
    expect(result.changes).toEqual({ "scheduler.warnOfBadMessages": false });
    expect(kindsOf(result)).toEqual({ defaultNamesChooseBasedOnModule: "unsupported" });
  });

  it("reports stale, bad and unknown values, and does not take them", () => {
    const stale = {
      eopURL: "http://gemini.gsfc.nasa.gov/a.erp",
      leapSecondsValue: 34,
      port: 52525,
      difxControlAddress: "guiServer.hostname",
    };
    const result = importGuiSettings(
      xml({ ...stale, useLeapSecondsURL: false, dbPort: 70000, dbUseDataBase: "ja", novel: 1 }),
    );
    expect(result.changes).toEqual({});
    expect(kindsOf(result)).toEqual({
      ...Object.fromEntries(Object.keys(stale).map((name) => [name, "stale"])),
      dbPort: "invalid",
      dbUseDataBase: "invalid",
      novel: "unknown",
    });
  });

  const TEXT = xml({ windowConfigTitle: "Sévres", dbPassword: "s3cret", nodesPerCheck: false });
  it.each(savedForms(TEXT))("reads a file saved with %s", (_, bytes) => {
    expect(importGuiSettings(bytes)).toEqual(importGuiSettings(TEXT));
  });

  it.each([
    "<a/>",
    "<!DOCTYPE a><doiSystemConfig/>",
    xml({ dbPassword: "a<s3cret" }),
    xml({ dbPassword: "a&s3cret" }),
    xml({ constructor: 1 }),
    TEXT.slice(0, -9),
  ])("refuses bad file %# without quoting it", (text) => {
    expect(() => importGuiSettings(text, { file: "g.xml" })).toThrow(/^g\.xml:\d+:(?!.*s3cret)/);
  });

  it("gives changes that can be saved, or a parse error, whatever the damage", () => {
    fc.assert(
      fc.property(fc.nat(TEXT.length), fc.nat(9), fc.string(), (at, cut, text) => {
        try {
          const { changes } = importGuiSettings(TEXT.slice(0, at) + text + TEXT.slice(at + cut));
          expect(parseSettings(changeSettings("", changes)).diagnostics).toEqual([]);
        } catch (error) {
          expect(error).toBeInstanceOf(ParseError);
        }
      }),
    );
  });
});

describe.skipIf(!hasTestData)("real GUI settings", () => {
  it.each(corpusFiles("gui-settings"))("accounts for every element of %s", (name) => {
    const bytes = readData("corpus", name);
    const text = new TextDecoder().decode(bytes);
    const result = importGuiSettings(bytes);
    expect(result.leftOut.filter(({ kind }) => kind === "unknown" || kind === "invalid")).toEqual([]);
    const { settings } = resolveSettings({ file: parseSettings(changeSettings("", result.changes)) });
    expect(settings.tables).toEqual(resolveSettings().settings.tables);
    expect(settings.tuning).toEqual({});
    expect(text).toContain(`<port>${settings.messages.port}<`);
    if (text.includes("oracle")) expect(kindsOf(result).dbHost).toBe("unsupported");
    else expect(text).toContain(`<dbHost>${settings.database.host}<`);
  });
});
