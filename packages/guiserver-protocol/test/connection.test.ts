import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ClientConnection, ServerConnection } from "../src/index.js";
import { EXAMPLES, itemsOf } from "./examples.js";
import { anyCuts, bytes, collect, connected, DESCRIPTION, merged, settled, thrown } from "./support.js";

/** Plays both sides of an example. A monitor's client speaks last, since that ends it. */
async function play(example, ours, theirs) {
  const heard = Promise.all([collect(theirs), collect(ours)]);
  const turns = [
    [ours, example.client],
    [theirs, example.server],
  ];
  for (const [conversation, side] of ours.kind === "monitor" ? turns.toReversed() : turns) {
    for (const item of itemsOf(side)) await conversation.send(item);
    await settled();
  }
  expect(theirs.request).toEqual(example.request);
  expect((await heard).map(merged)).toEqual([itemsOf(example.client), itemsOf(example.server)]);
  expect([ours.signal.aborted, theirs.signal.aborted]).toEqual([true, true]);
}

describe("our two ends", () => {
  it("hold every conversation at once, with input cut anywhere", async () => {
    await fc.assert(
      fc.asyncProperty(anyCuts, fc.boolean(), async (sizes, extension) => {
        const { client, events } = await connected({ sizes, client: { extension } });
        const opened = EXAMPLES.map(({ request }) => client.open(request));
        await settled();
        const served = events.server.flatMap((event) => event.conversation ?? []);
        await Promise.all(EXAMPLES.map((example, at) => play(example, opened[at], served[at])));
      }),
      { numRuns: 15 },
    );
  });

  it.each(EXAMPLES)("hold $request.kind on a call-back socket, which outlives the other", async (example) => {
    const { client, server, nextEvent } = await connected({ client: { mode: "callback" } });
    const ours = client.open(example.request, { address: "127.0.0.1", port: 50_300 });
    const { conversation: theirs } = await nextEvent();
    expect(theirs.callback.port).toBe(50_300);
    expect(thrown(() => theirs.send(itemsOf(example.server))).code).toBe("WRONG_STATE");
    const ourInput = ours.attach((each) => theirInput.receive(each));
    const theirInput = theirs.attach((each) => ourInput.receive(each));
    client.end();
    server.end();
    await play(example, ours, theirs);
  });

  it("carry settings, notices and the requests that get no reply", async () => {
    const { client, server, events } = await connected();
    const settings = {
      multicast: { group: "127.0.0.1", port: 9 },
      prefix: "rungeneric.trunk",
      label: "trunk",
      selection: ["mark5Status", "alert"],
      relay: true,
    };
    const requests = [
      { kind: "fileOperation", operation: "mv", path: "/a&b", arg: "/c " },
      { kind: "stop", input: "/j.input" },
    ];
    client.configure(settings);
    for (const request of requests) client.post(request);
    client.sendMessage(bytes("raw"));
    client.post({ kind: "command", to: ["unit1"], command: "GetVSN" });
    server.notify("warning", "hm");
    await settled();
    expect(events.server.slice(0, -1)).toEqual([
      ...Object.entries(settings).map(([name, value]) => ({ kind: "settings", settings: { [name]: value } })),
      ...requests.map((request) => ({ kind: "request", request })),
      { kind: "message", datagram: bytes("raw") },
    ]);
    expect(Buffer.from(events.server.at(-1).datagram).toString()).toMatch(/<to>unit1<.*>GetVSN</);
    expect(events.client).toEqual([
      { kind: "handshake", server: DESCRIPTION },
      { kind: "notice", level: "warning", text: "hm" },
    ]);
  });

  it("can be wired straight to each other, each answering from inside a write", async () => {
    const client = new ClientConnection({
      token: "t",
      write: (each) => {
        for (const event of server.receive(each)) {
          if (event.kind === "greeting") server.describe(DESCRIPTION);
          else void event.conversation.send([{ kind: "line", text: "a" }, { kind: "end" }]);
        }
      },
    });
    const server = new ServerConnection({ token: "t", write: (each) => client.receive(each) });
    client.greet();
    expect(await collect(client.open({ kind: "ls", path: "/" }))).toHaveLength(2);
  });
});
