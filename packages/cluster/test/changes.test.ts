import fc from "fast-check";
import { expect, it } from "vitest";
import { applyChanges, ClusterState } from "../src/index.js";
import { alert, load, mark5, play, rank, slot, smart, status } from "./messages.js";

const overTheWire = (value) => JSON.parse(JSON.stringify(value));

it("gives a reader only what it lacks, and everything after a removal or for a revision from elsewhere", () => {
  const state = play([load("n1"), load("n2")]);
  const first = applyChanges(undefined, state.changesSince());
  expect(play([5], state).changesSince(first.revision)).toMatchObject({ complete: false, nodes: [] });
  const changes = play([6, load("n2"), load("n2")], state).changesSince(first.revision);
  expect(changes.nodes.map(({ name }) => name)).toEqual(["n2"]);
  expect(applyChanges(first, changes).nodes[0]).toBe(first.nodes[0]);
  expect(state.changesSince(changes.revision + 1).complete).toBe(true);
  state.removeNode("n1");
  expect(state.changesSince(changes.revision)).toMatchObject({ complete: true, nodes: [{ name: "n2" }] });
});

it("wakes a waiting reader at the next change, or when it gives up", async () => {
  const state = play([load("n1")]);
  const { revision } = state.changesSince();
  const waiting = state.changed(revision).then(() => "woken");
  play([1, alert(rank("stranger", -1, "tool"))], state);
  expect(await Promise.race([waiting, new Promise((resolve) => setImmediate(resolve, "asleep"))])).toBe(
    "asleep",
  );
  play([60], state);
  expect(await waiting).toBe("woken");
  await state.changed(revision);

  const controller = new AbortController();
  const abandoned = state.changed(state.changesSince().revision, { signal: controller.signal });
  controller.abort(new Error("gone"));
  await expect(abandoned).rejects.toThrow("gone");
});

it("keeps a reader's copy equal to the state, and the state in bounds, whatever happens", () => {
  const name = fc.constantFrom("n1", "N1.example.org", "n2", "n3", "n4", "n5", "mark5a");
  const vsn = fc.constantFrom("none", "ABC+0001", "ABC%0002");
  const sender = fc
    .tuple(name, fc.integer({ min: -1, max: 2 }), fc.constantFrom("ex_1", "ex_2"), fc.nat(2))
    .map((each) => rank(...each));
  const message = fc.oneof(
    fc.tuple(name, fc.double()).map(([from, cpuLoad]) => load(from, { cpuLoad })),
    fc
      .tuple(name, vsn, fc.constantFrom("Idle", "Rebooting"))
      .map(([from, a, state]) => mark5(from, a, "", { state })),
    fc.tuple(name, fc.nat(3), vsn).map((each) => slot(...each)),
    fc.tuple(name, vsn, fc.nat(2), fc.constant(5), fc.nat(1)).map((each) => smart(...each)),
    fc.tuple(sender, fc.constantFrom("Starting", "Running", "Done")).map((each) => status(...each)),
    sender.map((header) => alert(header)),
  );
  const step = fc.oneof(
    { weight: 8, arbitrary: message.map((each) => (state, now) => state.apply(each, now)) },
    { weight: 3, arbitrary: fc.constant((state, now) => state.tick(now)) },
    name.map((each) => (state) => state.addNode({ name: each })),
    name.map((each) => (state) => state.removeNode(each)),
  );
  fc.assert(
    fc.property(
      fc.array(fc.tuple(step, fc.integer({ min: -5, max: 90 }), fc.boolean()), {
        maxLength: 40,
        size: "max",
      }),
      (steps) => {
        const state = new ClusterState({ maxNodes: 3 });
        let [now, copy] = [0, undefined];
        for (const [act, seconds, read] of steps) {
          now += seconds * 1000;
          act(state, now);
          if (read) copy = applyChanges(copy, overTheWire(state.changesSince(copy?.revision)));
          expect(state.nodes().length).toBeLessThanOrEqual(3 + state.settings.added.length);
          expect(state.settings.added.every((node) => state.node(node.name))).toBe(true);
        }
        copy = applyChanges(copy, overTheWire(state.changesSince(copy?.revision)));
        expect(copy).toEqual(applyChanges(undefined, state.changesSince()));
      },
    ),
  );
});
