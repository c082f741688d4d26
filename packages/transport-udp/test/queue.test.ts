import fc from "fast-check";
import { expect, it } from "vitest";
import { BoundedQueue } from "../src/queue.js";

it("keeps the newest items that fit both limits, in order, and counts the rest", async () => {
  const step = fc.option(fc.nat(20), { nil: "take" as const, freq: 3 });
  await fc.assert(
    fc.asyncProperty(
      fc.integer({ min: 1, max: 6 }),
      fc.nat(60),
      fc.array(step, { size: "medium" }),
      async (items, bytes, steps) => {
        const queue = new BoundedQueue<{ id: number; bytes: Uint8Array }>({ items, bytes });
        const model: { id: number; bytes: Uint8Array }[] = [];
        let dropped = 0;
        for (const [id, size] of steps.entries()) {
          if (size === "take") {
            if (model.length > 0) expect(await queue.take()).toBe(model.shift());
            continue;
          }
          const item = { id, bytes: new Uint8Array(size) };
          queue.push(item);
          model.push(item);
          for (
            ;
            model.length > items || model.reduce((sum, each) => sum + each.bytes.length, 0) > bytes;
            dropped++
          )
            model.shift();
        }
        queue.end();
        queue.push({ id: -1, bytes: new Uint8Array() });
        for (const item of [...model, undefined]) expect(await queue.take()).toBe(item);
        expect(queue.dropped).toBe(dropped);
      },
    ),
  );
});

it("serves waiting readers in turn, and releases them all at the end", async () => {
  const queue = new BoundedQueue({ items: 1, bytes: 9 });
  const reads = [queue.take(), queue.take(), queue.take()];
  const item = { bytes: new Uint8Array(1) };
  queue.push(item);
  queue.end();
  expect(await Promise.all(reads)).toEqual([item, undefined, undefined]);
});
