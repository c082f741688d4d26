import { createHmac } from "node:crypto";
import { describe, expect, it } from "vitest";
import { ServerConnection } from "../src/index.js";
import {
  bytes,
  command,
  connected,
  DESCRIPTION,
  frames,
  join,
  loneServer,
  packet,
  split,
  thrown,
} from "./support.js";

const token = "öpen sesame";
const ASK = packet(1001, '{"versions":[1]}');

describe("a server with a token", () => {
  it("admits a client that has it, without its crossing the wire", async () => {
    const { client, server, events, wire } = await connected({
      client: { token },
      server: { token, methods: ["m"] },
    });
    expect([server.admitted, client.methods]).toEqual([true, ["m"]]);
    expect(events.client).toEqual([{ kind: "handshake", server: DESCRIPTION }]);
    expect(Buffer.from(join(wire.client)).includes("sesame")).toBe(false);
  });

  it.each([
    ["wrong", "TOKEN_REFUSED"],
    [undefined, "TOKEN_REQUIRED"],
  ])("tells a client whose token is %s nothing of itself", async (given, code) => {
    const { server, events, wire } = await connected({
      client: { token: given },
      server: { token, methods: ["m"] },
    });
    expect(events.client).toMatchObject([{ kind: "failed", error: { code, fault: "local" } }]);
    expect(server.admitted).toBe(false);
    expect(split(join(wire.server)).filter(({ id }) => ![1002, 1005, 6].includes(id))).toEqual([]);
    expect(thrown(() => server.describe(DESCRIPTION)).code).toBe("WRONG_STATE");
  });

  it.each([
    ["a greeting", packet(8)],
    ["a mode", packet(19)],
    ["a request", command("DifxStop", { input: "/j.input" })],
    ["a frame", frames(1, "x")],
    ["a proof before the challenge", packet(1003)],
  ])("answers %s from a client that has not asked with only a notice", (_, first) => {
    const { server, sent } = loneServer({ token });
    expect(server.receive(bytes(first, packet(8)))).toMatchObject([{ error: { code: "TOKEN_REQUIRED" } }]);
    const [notice, ...rest] = split(sent());
    expect([notice.id, String(notice.payload), rest]).toEqual([
      6,
      expect.stringContaining("requires a token"),
      [],
    ]);
  });

  it("takes no call and no large packet before the proof", () => {
    const codeFor = (stream) => loneServer({ token }).server.receive(bytes(ASK, stream))[0].error.code;
    expect(codeFor(packet(1006, 1, 1, 14, '{"method":"m"}'))).toBe("TOKEN_REQUIRED");
    expect(codeFor(bytes(23, 5000))).toBe("TOO_LARGE");
    expect(codeFor(packet(1003))).toBe("TOKEN_REFUSED");
  });

  it("takes the documented proof, on that connection only", () => {
    const [first, second] = [loneServer({ token }), loneServer({ token })];
    for (const { server } of [first, second])
      expect(server.receive(bytes(ASK, packet(8), ASK, packet(8)))).toEqual([]);
    const [{ payload: challenge }] = split(first.sent());
    const proof = packet(1003, createHmac("sha256", token).update("difx-token-1").update(challenge).digest());
    expect(first.server.receive(proof)).toEqual([{ kind: "greeting" }]);
    expect(second.server.receive(proof)).toMatchObject([{ error: { code: "TOKEN_REFUSED", fault: "peer" } }]);
  });

  it("cannot be given an empty one", () => {
    expect(thrown(() => new ServerConnection({ write() {}, token: "" })).code).toBe("BAD_VALUE");
  });
});
