import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { V2dDocument } from "../src/index.js";

const pick = (...values) => fc.constantFrom(...values);
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("");

const apply = (doc, [verb, ...args]) => {
  doc[verb](...args);
  return doc;
};

/** A run of edits on one document, and the same with the file read afresh for each. */
function expectSameAfresh(text, edits) {
  const afresh = edits.reduce((file, edit) => apply(new V2dDocument(file), edit).output(), text);
  expect(edits.reduce(apply, new V2dDocument(text)).output()).toBe(afresh);
}

describe("comments that stay behind", () => {
  const note = (n) => `# note ${n} ${"-".repeat(60)}`;
  const orders = { forwards: (n) => n, backwards: (n) => 99 - n, "at random": (n) => (n * 37) % 100 };

  it.each(Object.entries(orders))("are all kept when their neighbours are deleted %s", (_, order) => {
    const doc = new V2dDocument(`a = 1\n${many(100, (n) => `\n${note(n)}\n\nk${n} = 1\n`)}\nz = 1\n`);
    for (let n = 0; n < 100; n++) doc.deleteGlobal(`k${order(n)}`);
    expect(doc.output()).toBe(`a = 1\n${many(100, (n) => `\n${note(n)}\n`)}\nz = 1\n`);
  });

  it("pile up as if the file were read afresh for each deletion", () => {
    const long = "x".repeat(300);
    const gap = fc.array(pick("\n", " ", `# a${long}\n`, `  # b${long}\n`, "\r\n"), { maxLength: 6 });
    fc.assert(
      fc.property(fc.array(gap, { minLength: 8 }), fc.array(fc.nat(7), { minLength: 8 }), (gaps, order) => {
        const text = many(gaps.length, (n) => `${gaps[n].join("")} k${n} = 1 `);
        expectSameAfresh(
          `${text}\n`,
          order.map((n) => ["deleteGlobal", `k${n}`]),
        );
      }),
    );
  });
});

it("a run of comments on the whole file lands as if the file were read afresh for each", () => {
  const text = fc.string({ unit: pick("\n", "# a\n", "k = 1\n", "k = 2 # b\n"), maxLength: 4 });
  const [words, place] = [pick("a", "b", "c", "d", "a\nb"), pick("TOP", "HEAD", "FOOT")];
  const edit = fc.tuple(pick("setComment", "setComment", "setComment", "deleteComments"), words, place);
  fc.assert(
    fc.property(text, fc.array(edit), (start, edits) => {
      const [kept, afresh] = [new V2dDocument(start), { text: start }];
      for (const each of edits) {
        apply(kept, each);
        const doc = new V2dDocument(afresh.text);
        // A document keeps the comment prefix that it first found.
        doc.setCommentSequence(kept.getCommentSequence());
        afresh.text = apply(doc, each).output();
      }
      expect(kept.output()).toBe(afresh.text);
    }),
  );
});
