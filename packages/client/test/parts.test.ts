import { execFileSync } from "node:child_process";
import { expandBraces } from "@difx/host/core";
import { tempDir } from "@difx/testing";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseEntry } from "../src/legacy/listing.js";
import { patternWord } from "../src/legacy/patterns.js";
import { quoted, quotedTwice } from "../src/legacy/shell.js";
import { Gate } from "../src/link/waiting.js";
import { Backlog } from "../src/messages/backlog.js";
import { all } from "./support.js";

const textOf = (characters) =>
  fc.string({ unit: fc.constantFrom(...characters), minLength: 1, maxLength: 12 });
const anyText = textOf(" '\"$`\\;&|<>(){}[]*?!#~=-zä");
const printed = (command) => execFileSync("/bin/sh", ["-c", command], { cwd: tempDir(), encoding: "utf8" });
const lists = (texts) => fc.array(texts, { minLength: 20, maxLength: 40 });
function expectWords(output, texts) {
  expect(output).toBe(texts.map((text) => `${text}\n`).join(""));
}

describe("words for the original's shell", () => {
  it("come through one shell as they were", () => {
    const check = (texts) => expectWords(printed(`printf '%s\\n' ${texts.map(quoted).join(" ")}`), texts);
    fc.assert(fc.property(lists(anyText), check), { numRuns: 15 });
  });

  it("come through two shells as they were, or are refused", () => {
    const paths = lists(textOf(" ';&|<>(){}[]*?#~=-zä").map((name) => `/${name}`));
    const check = (texts) =>
      expectWords(printed(`sh -c "printf '%s\\n' ${texts.map(quotedTwice).join(" ")}"`), texts);
    fc.assert(fc.property(paths, check), { numRuns: 15 });
    for (const character of '"$`\\!\n')
      expect(() => quotedTwice(`/a${character}`)).toThrow(/original guiServer/);
  });

  it("keep only a pattern's wildcards live", () => {
    const prefix = "/no such [dir]/";
    const check = (texts) => {
      const words = texts.map((text) => patternWord(prefix, text)).join(" ");
      expectWords(
        printed(`printf '%s\\n' ${words}`),
        texts.map((text) => prefix + text.replace(/\\(.)/g, "$1")),
      );
    };
    fc.assert(fc.property(lists(anyText), check), { numRuns: 15 });
    expect(patternWord("/a b", "/x_[^1-3]?*.in put")).toBe("'/a b/x_'[!1-3]?*'.in put'");
  });

  it("have their braces expanded, up to a limit", () => {
    expect(expandBraces("/{a,b{1,2}}/{08..10}{x}").sort()).toEqual(
      ["a", "b1", "b2"].flatMap((dir) => ["08", "09", "10"].map((name) => `/${dir}/${name}{x}`)),
    );
    for (const pattern of ["{a,b}".repeat(40), "{1..999999999}"])
      expect(() => expandBraces(pattern)).toThrow(/over 4096/);
  });
});

describe("a line of a long listing", () => {
  it("gives back any name and size, whatever the group is called", () => {
    const check = (name, size, group) =>
      void expect(
        parseEntry(`-rw-r--r--. 1 difx ${group}  ${size} 1700000000.250000000 ${name}`),
      ).toMatchObject({
        name,
        size,
        owner: "difx",
        modified: 1_700_000_000_250,
      });
    fc.assert(
      fc.property(textOf("1. ->a"), fc.maxSafeNat(), fc.constantFrom("difx", "100", "domain users"), check),
    );
    expect(parseEntry("lrwxrwxrwx 1 a b 3 1.0 x y -> ../z")).toMatchObject({ name: "x y", target: "../z" });
    expect(parseEntry("total 12")).toBeUndefined();
  });
});

describe("waiting", () => {
  it("a backlog keeps the newest, in order, and counts the rest", async () => {
    const check = async (items, limit) => {
      const backlog = new Backlog(
        limit,
        () => 1,
        () => {},
      );
      for (const item of items) backlog.push(item);
      backlog.end();
      expect([await all(backlog), backlog.dropped]).toEqual([
        items.slice(-limit),
        Math.max(0, items.length - limit),
      ]);
    };
    await fc.assert(
      fc.asyncProperty(fc.array(fc.nat(), { maxLength: 30 }), fc.integer({ min: 1, max: 10 }), check),
    );
  });

  it("a gate never has too many inside, nor two keys", async () => {
    const check = async (keys) => {
      const [gate, inside] = [new Gate(3), []];
      const work = async (key) => {
        expect([inside.push(key) <= 3, new Set(inside).size]).toEqual([true, 1]);
        await Promise.resolve();
        return inside.pop();
      };
      expect(await Promise.all(keys.map((key) => gate.pass(() => work(key), key)))).toEqual(keys);
    };
    await fc.assert(fc.asyncProperty(fc.array(fc.constantFrom("a", "a", "b"), { maxLength: 20 }), check));
  });
});
