import { writeSelection } from "../packets/relay.js";
import type { ClientPacket } from "../packets/types.js";
import type { Settings } from "./types.js";

/** The relay comes last, so that it starts with its selection in force. */
export function settingPackets({ multicast, prefix, label, selection, relay }: Settings): ClientPacket[] {
  const packets: ClientPacket[] = [];
  if (multicast !== undefined) packets.push({ kind: "multicast", ...multicast });
  if (prefix !== undefined) packets.push({ kind: "prefix", text: prefix });
  if (label !== undefined) packets.push({ kind: "label", text: label });
  if (selection !== undefined) packets.push({ kind: "selection", text: writeSelection(selection) });
  if (relay !== undefined) packets.push({ kind: "relay", on: relay });
  return packets;
}
