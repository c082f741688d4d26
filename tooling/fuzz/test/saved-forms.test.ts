import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { decodeText } from "../../../packages/text/src/index.js";
import { corpusFiles, hasTestData, readData, savedForms } from "../../testing/src/index.js";
import { READERS } from "../readers.mjs";

const FIXTURES = new URL("../fixtures/", import.meta.url);

/** The corpus's folders that are not named as their reader is. */
const FOLDERS = { dir: "mark5-dir", leap: "leap-seconds", gui: "gui-settings", message: "difxmessage" };
const NOT_IN_CORPUS = ["nodata", "env", "dirlist", "settings"];

const VIEWS = {
  vex: (it) => [it.syntaxErrors, it.summary(), it.scans, it.stations, it.sources, it.frequencies, it.eop],
  dir: (it) => [it.header, it.scans],
  dirlist: (it) => [it.header, it.scans],
  filelist: (it) => it.entries,
  settings: (it) => [...it.values],
};

/** What a reader makes of a file, less the places in it and the blanks within its texts. */
function meaningOf(kind, input) {
  const read = READERS[kind](input);
  return JSON.stringify(VIEWS[kind]?.(read) ?? read, (key, value) => {
    if (["line", "at"].includes(key)) return undefined;
    if (typeof value === "string") return value.trim().replace(/\s+/g, " ");
    return kind === "message" && value?.kind ? Object.entries(value).sort() : value;
  });
}

/** Blanks as tabs with a stop every eight columns, which is what `unexpand` and some editors make of them. */
const withTabs = (text) => text.replace(/.{8}/g, (stop) => stop.replace(/ {2,}$/, "\t"));

function formsOf(text) {
  const windows = `\ufeff${text.replaceAll("\n", "\r\n")}`;
  return [
    ...savedForms(text),
    ["UTF-16 with CRLF", Buffer.from(windows, "utf16le")],
    ["UTF-16 with no mark", Buffer.from(text, "utf16le")],
    ["CR CR LF", Buffer.from(text.replaceAll("\n", "\r\r\n"))],
    ["tabs", Buffer.from(withTabs(text))],
  ];
}

function expectCleanResults(kind, bytes) {
  const text = decodeText(bytes).text.replace(/\r\n?/g, "\n");
  const clean = meaningOf(kind, text);
  for (const [form, saved] of formsOf(text)) {
    if (form === "Latin-1" && /[\u0100-\uffff]/.test(text)) continue;
    expect(meaningOf(kind, saved) === clean, form).toBe(true);
  }
}

const fixtures = readdirSync(FIXTURES).map((name) => [
  name,
  name.split(".")[1],
  readFileSync(new URL(name, FIXTURES)),
]);

describe.each(fixtures)("%s", (_, kind, bytes) => {
  it("reads the same however it was saved", () => expectCleanResults(kind, bytes));

  it.runIf(kind !== "message")(
    "is refused by name in UTF-32, and in UTF-16 with a line added by a shell",
    () => {
      const text = `\ufeff${bytes}`;
      const utf32 = new Uint8Array(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);
      expect(() => READERS[kind](utf32)).toThrow("<text>:1: the file is in UTF-32");
      const mixed = Buffer.concat([Buffer.from(text, "utf16le"), Buffer.from("# more\n")]);
      expect(() => READERS[kind](mixed)).toThrow("<text>:1: the file starts as UTF-16");
    },
  );
});

it.each(["small.difxlog", "goddard.eop", "iers.leap"])(
  "%s loses nothing when every blank is a tab",
  (name) => {
    const [, kind, bytes] = fixtures.find(([each]) => each === name);
    expect(meaningOf(kind, `${bytes}`.replace(/ +/g, "\t"))).toBe(meaningOf(kind, bytes));
  },
);

it("names the tabs that have moved the columns of a finals table", () => {
  const text = readFileSync(new URL("finals.eop", FIXTURES), "utf8");
  expect(() => READERS.eop(text.replace(/ +/g, "\t"))).toThrow(/:1: .* which its tabs have moved/);
});

describe.skipIf(!hasTestData)("the smallest real files read the same however they were saved", () => {
  it.each(Object.keys(READERS).filter((kind) => !NOT_IN_CORPUS.includes(kind)))("%s", (kind) => {
    const files = corpusFiles(FOLDERS[kind] ?? kind).map((file) => readData("corpus", file));
    const few = files
      .sort((a, b) => a.length - b.length)
      .filter((bytes, place) => place === 0 || bytes.length < 12_000);
    for (const bytes of few) expectCleanResults(kind, bytes);
  });
});
