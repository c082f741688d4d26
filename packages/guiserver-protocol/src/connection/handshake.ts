import { peerFault } from "../errors.js";
import { ITEM_COST, LIMITS } from "../limits.js";
import type { ServerPacket } from "../packets/types.js";
import type { ServerDescription } from "./types.js";

type Fact = Extract<
  ServerPacket,
  { readonly kind: "version" | "difxVersion" | "availableVersion" | "base" | "variable" | "user" }
>;

/** In the order that the Java GUI needs: the version clears its variables, and the base its versions. */
export function handshakePackets(description: ServerDescription): ServerPacket[] {
  const { version, difxVersion, base, user, versions, environment } = description;
  const packets: ServerPacket[] = [{ kind: "version", text: version }];
  if (difxVersion !== undefined) packets.push({ kind: "difxVersion", text: difxVersion });
  packets.push({ kind: "base", text: base });
  if (user !== undefined) packets.push({ kind: "user", text: user });
  for (const text of versions) packets.push({ kind: "availableVersion", text });
  if (versions.length === 0)
    packets.push({ kind: "warning", text: `No version of DiFX was found as ${base}/bin/rungeneric.*` });
  for (const [name, value] of Object.entries(environment))
    packets.push({ kind: "variable", text: `${name}=${value}` });
  packets.push({ kind: "channelsOffered" });
  return packets;
}

/** Gathers the packets of one handshake. */
export class HandshakeReader {
  #facts: Fact[] = [];
  #size = 0;

  add(fact: Fact): void {
    this.#size += fact.text.length + ITEM_COST;
    if (this.#size > LIMITS.handshake)
      throw peerFault("TOO_LARGE", `the server's handshake is over ${LIMITS.handshake} bytes long`);
    this.#facts.push(fact);
  }

  /** Gives what has been gathered, and begins again. */
  take(): ServerDescription {
    const facts = this.#facts;
    this.#facts = [];
    this.#size = 0;
    const texts = (kind: Fact["kind"]): string[] =>
      facts.filter((fact) => fact.kind === kind).map(({ text }) => text);
    const variables = texts("variable").map((text) => {
      const [name = "", ...value] = text.split("=");
      return [name, value.join("=")];
    });
    return {
      version: texts("version").at(-1) ?? "",
      difxVersion: texts("difxVersion").at(-1),
      base: texts("base").at(-1) ?? "",
      user: texts("user").at(-1),
      versions: texts("availableVersion"),
      environment: Object.fromEntries(variables),
    };
  }
}
