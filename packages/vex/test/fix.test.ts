import { savedForms } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { checkVex, fixVex } from "../src/index.js";
import { changed, SMALL } from "./support.js";

const forms = new Map(savedForms(SMALL));
const text = (bytes: Uint8Array) => Buffer.from(bytes).toString();

describe("mending a schedule", () => {
  it.each([
    ["CRLF", "CARRIAGE_RETURN"],
    ["CR", "CARRIAGE_RETURN"],
    ["a BOM", "BYTE_ORDER_MARK"],
    ["UTF-16LE", "UTF_16"],
    ["UTF-16BE", "UTF_16"],
    ["no last newline", "NO_LAST_NEWLINE"],
  ])("undoes %s, under the checker's code", (form, code) => {
    const saved = forms.get(form) as Uint8Array;
    const { bytes, fixes } = fixVex(saved);
    expect(text(bytes)).toBe(SMALL);
    expect([fixes, checkVex(saved)]).toMatchObject([[{ code }], [{ code }]]);
  });

  it("leaves a sound file, a one-byte encoding and anything that is not VEX alone", () => {
    for (const bytes of [
      new TextEncoder().encode(SMALL),
      forms.get("Latin-1") as Uint8Array,
      Uint8Array.of(0x1f, 0x8b, 13, 10, 0),
    ]) {
      expect(fixVex(bytes)).toEqual({ bytes, fixes: [] });
    }
  });

  it("mends comments only when asked, and spares literals", () => {
    const free = `* it ${"z".repeat(200)}`;
    const words = "many words ".repeat(30).trim();
    const faulty = `* mine\n${changed("* it", free, changed("* right", `* ${words}`))}`;
    expect(fixVex(faulty).fixes).toEqual([]);
    const { bytes, fixes } = fixVex(faulty, { comments: true });
    expect(fixes.map(({ code }) => code)).toEqual(["COMMENT_BEFORE_REV", "COMMENT_TOO_LONG"]);
    expect(checkVex(bytes)).toEqual([]);
    expect(text(bytes)).toMatch(/^VEX_rev = 1.5;\n\* mine\n/);
    expect(text(bytes)).toContain(free);
    expect(text(bytes).replaceAll("\n* ", " ")).toContain(words);
  });
});
