import { decodeMessage, encodeMessage } from "@difx/messages";
import { until } from "@difx/testing";
import { openUdpSender } from "@difx/transport-udp";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { MulticastRule } from "../src/guard/multicast.js";
import { listen, NODES, serve, site } from "./support.js";

const header = { from: "test", to: ["node"], mpiProcessId: -1, identifier: "test" };
const command = (text) => encodeMessage({ kind: "command", header, command: text });
const alert = (text) => encodeMessage({ kind: "alert", header, severity: 4, text });

describe("the relay", () => {
  it("listens once, and gives each client what it selected", async () => {
    const place = await site();
    let listeners = 0;
    const messages = place.host.messages.bind(place.host);
    place.host.messages = () => ++listeners && messages();
    const { connect, host } = await listen(place);
    const [all, some, none] = [await connect(), await connect(), await connect()];
    all.connection.configure({ relay: true });
    some.connection.configure({
      relay: true,
      selection: ["alert"],
      multicast: { group: "127.0.0.1", port: 9 },
    });
    expect([await all.notices(), await some.notices()]).toEqual([
      [],
      [expect.stringContaining("for all its clients")],
    ]);
    for (const bytes of [command("x"), Buffer.from("not XML"), alert("last")]) await host.sendMessage(bytes);
    await until(() => all.heard.message.length === 3);
    await Promise.all([some.notices(), none.notices()]);
    expect([listeners, some.heard.message.length, none.heard.message.length]).toEqual([1, 1, 0]);
  });

  it("says why it cannot listen, and tries again", async () => {
    const place = await site();
    place.host.messages = () => Promise.reject(new Error("no route"));
    const client = await (await listen(place)).connect();
    client.connection.configure({ relay: true });
    expect(await client.notices()).toEqual(["error: No messages can be relayed: no route"]);
    delete place.host.messages;
    client.connection.configure({ relay: true });
    client.connection.sendMessage(command("GetLoad"));
    await until(() => client.heard.message.length === 1);
  });

  it("lets a stuck client lose messages, counted, and holds up no other", async () => {
    const { connect, server, udpPort } = await serve({
      options: () => ({ limits: { relayBacklogBytes: 200_000 } }),
    });
    const [stuck, quick] = [await connect(), await connect()];
    for (const client of [stuck, quick]) client.connection.configure({ relay: true });
    await Promise.all([stuck.notices(), quick.notices()]);
    let wake = () => {};
    stuck.gate.shut = new Promise((resolve) => {
      wake = resolve;
    });
    const sender = await openUdpSender({ address: "127.0.0.1", port: udpPort });
    onTestFinished(() => sender.close());
    let sent = 0;
    async function send(count) {
      for (let left = count; left > 0; left--, sent++) await sender.send(Buffer.alloc(10_000, "x"));
      while (quick.heard.message.length < sent) await new Promise(setImmediate);
    }
    while (server.dropped < 10) await send(5);
    const lost = server.dropped;
    wake();
    await stuck.notices();
    await send(1);
    expect(await stuck.notices()).toEqual([
      expect.stringContaining(`warning: ${lost} relayed messages were lost`),
    ]);
    expect(stuck.heard.message.length).toBe(sent - lost);
  });
});

describe("what a client multicasts", () => {
  it("is only queries, unless more is allowed, and never text for mk5daemon's shell", async () => {
    const allow = { commands: ["clear", "copy *"], messages: ["alert"] };
    const client = await (await serve({ options: () => ({ allow }) })).connect();
    client.connection.configure({ relay: true });
    const start = encodeMessage({ kind: "start", header, input: "/x.input", ...NODES });
    const refused = [
      command("Reboot"),
      command("copy A; true"),
      command("GetLoad x"),
      start,
      Buffer.from("text"),
    ];
    for (const bytes of refused) client.connection.sendMessage(bytes);
    client.connection.post({ kind: "command", to: ["all"], command: "Poweroff" });
    expect(await client.notices()).toEqual(Array(6).fill(expect.stringMatching(/^error: the server /)));

    // Another parser could take the command in this comment.
    const hiding = `${Buffer.from(command("getvsn"))}`.replace("<body>", "<body><!-- Reboot -->");
    for (const bytes of [Buffer.from(hiding), command("Clear"), command("copy A 1-2"), alert("hi")])
      client.connection.sendMessage(bytes);
    await until(() => client.heard.message.length === 4);
    expect(client.heard.message.map(({ datagram }) => decodeMessage(datagram).message.command)).toEqual([
      "getvsn",
      "Clear",
      "copy A 1-2",
      undefined,
    ]);
    expect(`${Buffer.from(client.heard.message[0].datagram)}`).not.toContain("Reboot");
  });

  it("is refused past 200 in a second", () => {
    const clock = vi.spyOn(Date, "now").mockReturnValue(1000);
    onTestFinished(() => clock.mockRestore());
    const rule = new MulticastRule({});
    for (let sent = 0; sent < 200; sent++) rule.check(command("GetLoad"));
    expect(() => rule.check(command("GetLoad"))).toThrow("200 messages a second");
    clock.mockReturnValue(2000);
    expect(rule.check(command("GetLoad")).summary).toBe("GetLoad to node");
  });
});
