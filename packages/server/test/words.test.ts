import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { escapeWildcards, expandBraces, matcher } from "../src/guard/wildcards.js";
import { splitWords } from "../src/legacy/words.js";

const VARIABLES = { HOME: "/h", A: "/a*" };
const texts = (field) => splitWords(field, VARIABLES).map(({ text }) => text);
const from = (units, maxLength) => fc.string({ unit: fc.constantFrom(...units), maxLength });

describe("a request's words", () => {
  it("are split and unquoted as by a shell, with ~ and variables", () => {
    expect(texts("-l  --time-style=+\"%Y %m\" a\\ b 'c;d'")).toEqual([
      "-l",
      "--time-style=+%Y %m",
      "a b",
      "c;d",
    ]);
    expect(texts('~/x a~ $A/b "$A" \'$A\' ""')).toEqual(["/h/x", "a~", "/a*/b", "/a*", "$A", ""]);
    expect(splitWords("'*'* $A", VARIABLES).map(({ pattern }) => pattern)).toEqual(["\\**", "/a\\*"]);
  });

  it.each(["a; b", "a | b", "a && b", "a > b", "`a`", "$(a)", '"$(a)"', "'a", "$UNSET/*", "$constructor"])(
    "cannot be %s",
    (field) => expect(() => texts(field)).toThrow(expect.objectContaining({ code: "BAD_REQUEST" })),
  );

  it("are those that sh finds, whenever they are accepted", () => {
    const fields = fc.sample(from("ab '\"\\", 8), 400).filter((field) => {
      try {
        return !field.endsWith("\\") && texts(field);
      } catch {
        return false;
      }
    });
    const program = fields.map((field) => `for w in ${field} ; do printf '<%s>' "$w"; done; echo`).join("\n");
    const lines = execFileSync("sh", ["-c", program], { encoding: "utf8" }).split("\n").slice(0, -1);
    expect(
      fields.map((field) =>
        texts(field)
          .map((text) => `<${text}>`)
          .join(""),
      ),
    ).toEqual(lines);
    expect(fields.length).toBeGreaterThan(100);
  });
});

describe("wildcards", () => {
  it("match what a regular expression of the same meaning does", () => {
    const pieces = {
      a: "a",
      b: "b",
      "*": ".*",
      "?": ".",
      "[a-b]": "[ab]",
      "[!a]": "[^a]",
      "\\*": "\\*",
      "[]]": "\\]",
    };
    const patterns = fc.array(fc.constantFrom(...Object.keys(pieces)), { maxLength: 6 });
    fc.assert(
      fc.property(patterns, from("ab*]😀", 6), (parts, name) => {
        const expression = new RegExp(`^${parts.map((part) => pieces[part]).join("")}$`, "u");
        expect(matcher(parts.join(""))(name)).toBe(expression.test(name));
      }),
      { numRuns: 2000 },
    );
  });

  it("match any text that has been escaped, and only as itself", () => {
    fc.assert(
      fc.property(from("a*?[]{},\\!", 10), (text) => {
        const pattern = escapeWildcards(text);
        expect([matcher(pattern)(text), matcher(pattern)(`${text}a`)]).toEqual([true, false]);
        expect(expandBraces(pattern)).toEqual([pattern]);
      }),
    );
  });

  it("end on patterns that would take a regular expression for ever", () => {
    expect(matcher(`${"*a".repeat(100)}b`)("a".repeat(255))).toBe(false);
    expect(() => expandBraces("{a,b}".repeat(200))).toThrow("over 4096");
  });

  it("expand braces", () => {
    expect(expandBraces("j{1..3}{,.{a,b}}x{y}").sort()).toEqual(
      ["1", "2", "3"].flatMap((n) => [`j${n}.ax{y}`, `j${n}.bx{y}`, `j${n}x{y}`]),
    );
  });
});
