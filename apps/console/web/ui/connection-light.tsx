import { Tooltip } from "@mantine/core";
import type { ReactNode } from "react";
import { useConnection, useLive } from "../live/state.js";
import { StateBadge } from "./tones.js";

export function ConnectionLight(): ReactNode {
  const { connection } = useConnection();
  const { host } = useLive(({ service }) => service);
  const [tone, word] =
    connection !== "connected"
      ? (["red", "Disconnected"] as const)
      : host.connected
        ? (["green", "Connected"] as const)
        : (["yellow", "Host away"] as const);
  const through = host.address ? `, through the guiServer at ${host.address}` : "";
  return (
    <Tooltip label={`${word}: the scheduler at ${location.host} runs DiFX on ${host.name}${through}`}>
      <span role="status">
        <StateBadge tone={tone}>{word}</StateBadge>
      </span>
    </Tooltip>
  );
}
