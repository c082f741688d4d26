import { Tooltip } from "@mantine/core";
import type { ReactNode } from "react";
import { useConnection, useLive } from "../live/state.js";
import { Light, StateBadge } from "./tones.js";

/** A small one is only the light, for the head of a pane. */
export function ConnectionLight({ isSmall }: { readonly isSmall?: boolean }): ReactNode {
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
      <span role={isSmall ? undefined : "status"} style={isSmall ? { display: "flex" } : undefined}>
        {isSmall ? <Light tone={tone} label={word} /> : <StateBadge tone={tone}>{word}</StateBadge>}
      </span>
    </Tooltip>
  );
}
