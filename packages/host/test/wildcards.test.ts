import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { escapeWildcards, expandBraces, wildcardMatcher } from "../src/index.js";

const from = (units, maxLength) => fc.string({ unit: fc.constantFrom(...units), maxLength });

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
        expect(wildcardMatcher(parts.join(""))(name)).toBe(expression.test(name));
      }),
      { numRuns: 2000 },
    );
  });

  it("match any text that has been escaped, and only as itself", () => {
    fc.assert(
      fc.property(from("a*?[]{},\\!", 10), (text) => {
        const pattern = escapeWildcards(text);
        expect([wildcardMatcher(pattern)(text), wildcardMatcher(pattern)(`${text}a`)]).toEqual([true, false]);
        expect(expandBraces(pattern)).toEqual([pattern]);
      }),
    );
  });

  it("end on patterns that would take a regular expression for ever", () => {
    expect(wildcardMatcher(`${"*a".repeat(100)}b`)("a".repeat(255))).toBe(false);
    expect(() => expandBraces("{a,b}".repeat(200))).toThrow("over 4096");
  });

  it("expand braces", () => {
    expect(expandBraces("j{1..3}{,.{a,b}}x{y}").sort()).toEqual(
      ["1", "2", "3"].flatMap((n) => [`j${n}.ax{y}`, `j${n}.bx{y}`, `j${n}x{y}`]),
    );
  });
});
