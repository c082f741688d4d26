import type { MessageSizes } from "@difx/scheduler/core";
import { SegmentedControl, Text } from "@mantine/core";
import { type ReactNode, useMemo } from "react";
import { useAnswer } from "../../live/api.js";
import { useLive } from "../../live/state.js";
import { formatBytes, formatCount } from "../../ui/format.js";
import { Card } from "../../ui/layout.js";
import { Plot } from "../../ui/plot.js";
import { useRemembered } from "../../ui/remembered.js";
import { spikesOf } from "./spikes.js";

const MEASURES = {
  each: { title: "Each message", axis: "Bytes", what: "The size of each message" },
  largest: { title: "Largest", axis: "Bytes", what: "The size of the largest message in each second" },
  messages: { title: "Rate", axis: "Messages/s", what: "Messages in each second" },
  bytes: { title: "Volume", axis: "Bytes/s", what: "Bytes in each second" },
};
type Measure = keyof typeof MEASURES;
/** Real nodes report every 10 s, so a shorter time would often hold nothing. */
const RECENT_SECONDS = 30;
const POLL_MS = 1000;
const LEAST_MS = 60_000;

/** The last ten minutes of DiFX's messages. A flat line at zero means that none arrive. */
export function TrafficPlot(): ReactNode {
  const traffic = useLive((state) => state.traffic);
  const [measure, setMeasure] = useRemembered<Measure>("messages.measure", "each");
  const { axis, what } = MEASURES[measure];
  const sizes = useAnswer<MessageSizes>("/messages/sizes", {
    everyMs: POLL_MS,
    enabled: measure === "each",
  }).data;
  const data = useMemo((): [number[], number[]] => {
    if (measure !== "each")
      return [traffic.map(({ at }) => at / 1000), traffic.map((sample) => sample[measure])];
    const [first, last] = [traffic[0], traffic.at(-1)];
    return sizes && first && last
      ? spikesOf(sizes, Math.min(first.at, last.at - LEAST_MS), last.at)
      : [[], []];
  }, [traffic, sizes, measure]);
  const recent = traffic.slice(-RECENT_SECONDS);
  const [messages, bytes] = (["messages", "bytes"] as const).map((key) =>
    recent.reduce((sum, each) => sum + each[key], 0),
  );
  const summary = messages
    ? `${formatCount(messages, "message")}, ${formatBytes(bytes ?? 0)}, in the last ${recent.length} s`
    : "No message is arriving. If nodes are running, check DIFX_MESSAGE_GROUP and DIFX_MESSAGE_PORT.";
  return (
    <Card
      title="Traffic"
      flush
      beside={
        <Text size="xs" c="dimmed" className="figures">
          {recent.length > 0 && summary}
        </Text>
      }
      actions={
        <SegmentedControl
          aria-label="What is plotted"
          transitionDuration={0}
          value={measure}
          onChange={(value) => setMeasure(value as Measure)}
          data={Object.entries(MEASURES).map(([value, { title }]) => ({ value, label: title }))}
        />
      }
    >
      <Plot
        label={what}
        data={data}
        series={[{ label: axis }]}
        x={{ time: true }}
        y={{ label: axis, min: 0 }}
        height={140}
      />
    </Card>
  );
}
