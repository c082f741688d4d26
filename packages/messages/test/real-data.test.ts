import { readdirSync, readFileSync } from "node:fs";
import { corpusFiles, dataPath, hasTestData, readData, recordedDatagrams } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { decodeDirect } from "../src/decode-direct.js";
import { decodeTree } from "../src/decode-tree.js";
import { decodeMessage, encodeMessage, peekHeader } from "../src/index.js";
import { decoded, encoded } from "./samples.js";

function recordings(folder: string) {
  const files = hasTestData ? readdirSync(dataPath("recorded", folder)) : [];
  return files.flatMap((file) => /^(.*)\.jsonl$/.exec(file)?.[1] ?? []);
}

function records(folder: string, name: string) {
  return readFileSync(dataPath("recorded", folder, `${name}.jsonl`), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

/** The XML packets that a client sent to a guiServer. Each packet is a type, a length and a payload. */
function requestsOf(name: string) {
  const reads = records("wire", name).filter(({ from, conn }) => from === "client" && conn === "control");
  const stream = Buffer.from(reads.map(({ hex }) => hex).join(""), "hex");
  const requests = [];
  for (let offset = 0; offset < stream.length; ) {
    const end = offset + 8 + stream.readUInt32BE(offset + 4);
    if ([2, 3].includes(stream.readUInt32BE(offset))) requests.push(stream.subarray(offset + 8, end));
    offset = end;
  }
  return requests;
}

function leaves(value: unknown): unknown[] {
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(leaves) : [value];
}

describe.skipIf(!hasTestData)("what real DiFX sent", () => {
  it.each(recordings("messages").filter((name) => name !== "all-types"))(
    "decodes all of the run %s, the same by both paths",
    (name) => {
      for (const { bytes } of recordedDatagrams(name)) {
        const xml = Buffer.from(bytes).toString();
        const message = decoded(bytes);
        expect(message.kind).not.toBe("unknown");
        expect(decodeTree(xml, new Set())).toEqual(message);
        expect(decoded(encodeMessage(message))).toEqual(message);
        if (["alert", "status", "diagnostic"].includes(message.kind))
          expect(decodeDirect(xml, new Set())).toBeDefined();
      }
    },
  );

  it("decodes every call of its library, and repairs just the ones that need it", () => {
    const calls = records("messages", "all-types");
    recordedDatagrams("all-types").forEach(({ bytes }, index) => {
      const { call, wellFormed, xml = "" } = calls[index];
      const result = decodeMessage(bytes);
      if (!result.ok) throw new Error(`${call}: ${result.reason}`);
      expect(result.message.kind, call).not.toBe("unknown");
      expect(result.repaired !== undefined, call).toBe(!wellFormed || xml.includes("[["));
      expect(decoded(encoded(result.message)), call).toEqual(result.message);
    });
  });

  it("loses no element or attribute of any type", () => {
    for (const { xml, wellFormed } of records("messages", "all-types")) {
      if (!wellFormed) continue;
      const again = encoded(decoded(xml));
      for (const [, name] of xml.matchAll(/(<\w+)>[^<]/g)) expect(again).toContain(`${name}>`);
      for (const [, name] of xml.matchAll(/( \w+=")/g)) expect(again).toContain(name);
    }
  });

  it("gives back the text that was passed to its library", () => {
    const calls = records("messages", "all-types").filter(({ call }) =>
      /Alert|Info|Parameter|Transient/.test(call),
    );
    const texts = calls.flatMap(({ xml, values }) =>
      leaves(values)
        .filter((value) => typeof value === "string")
        .map((text) => ({ xml, text })),
    );
    expect(texts.length).toBeGreaterThan(20);
    for (const { xml, text } of texts) expect(leaves(decoded(xml))).toContain(text);
  });

  it.each(corpusFiles("difxmessage"))("decodes %s", (file) => {
    const message = decoded(readData("corpus", file));
    const type = peekHeader(readData("corpus", file))?.type ?? "";
    expect(message.kind === "unknown").toBe(/^(DOI|DifxWeight|DifxError)/.test(type));
    expect(decoded(encodeMessage(message))).toEqual(message);
  });

  it("decodes the requests of the Python client and the Java GUI", () => {
    const requests = recordings("wire")
      .filter((name) => name !== "command-unknown")
      .flatMap(requestsOf)
      .map(decoded);
    expect(new Set(requests.map(({ kind }) => kind))).toEqual(
      new Set([
        "command",
        "start",
        "stop",
        "machinesDefinition",
        "fileOperation",
        "fileTransfer",
        "vex2difxRun",
        "getDirectory",
        "mk5Control",
        "mark5Copy",
      ]),
    );
    for (const request of requests) expect(decoded(encoded(request))).toEqual(request);
  });
});
