import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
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
