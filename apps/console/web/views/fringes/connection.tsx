import type { ListedJob } from "@difx/jobs/core";
import { Stack, Text, Title } from "@mantine/core";
import { type ReactNode, useMemo } from "react";
import { formatClock } from "../../ui/format.js";
import { Plot } from "../../ui/plot.js";
import styles from "./fringes.module.css";
import { useProducts, type Watch } from "./use-watch.js";

/** So that a few updates do not fill the plot. */
const LEAST_SECONDS = 30;

function Traffic({ traffic }: Pick<Watch, "traffic">): ReactNode {
  const data = useMemo((): [number[], number[]] => {
    const seconds = traffic.map(({ at }) => at / 1000);
    return [seconds, traffic.map(({ bytes }) => bytes / 1000)];
  }, [traffic]);
  const [first, last] = [data[0][0], data[0].at(-1)];
  if (first === undefined || last === undefined) return <Text size="sm">No data have come yet.</Text>;
  return (
    <Plot
      label="The size of each update, by time"
      data={data}
      series={[{ label: "kB", dots: 6 }]}
      x={{ time: true, min: Math.min(first - 1, last - LEAST_SECONDS), max: last + 1 }}
      y={{ label: "Update (kB)", min: 0 }}
      height={140}
    />
  );
}

/** Where a watch's data come from, how many have come, and what it has had to say. */
export function Connection({ job, watch }: { readonly job: ListedJob; readonly watch: Watch }): ReactNode {
  const { output, monitor } = useProducts(job).data ?? {};
  const port = location.port || (location.protocol === "https:" ? 443 : 80);
  return (
    <Stack gap="xs">
      <dl className={styles.facts}>
        <dt>Host and port</dt>
        <dd>
          <span className="mono">{`${location.hostname}:${port}`}</span>, the scheduler. It needs no
          monitor_server.
        </dd>
        <dt>Output read</dt>
        <dd className="mono">{output}</dd>
        <dt>Monitor stream</dt>
        <dd>
          {monitor ? (
            <>
              A launch also sends it to <span className="mono">{`${monitor.host}:${monitor.port}`}</span>.
            </>
          ) : (
            "Off. The setting job.monitor sends it to a monitor_server."
          )}
        </dd>
        <dt>Older clients</dt>
        <dd>
          The Java GUI and the Python client get these data from <span className="mono">difx&nbsp;serve</span>
          .
        </dd>
      </dl>
      <Title order={3} size="sm">
        Traffic
      </Title>
      <Traffic traffic={watch.traffic} />
      <Title order={3} size="sm">
        Messages
      </Title>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a list that scrolls must be reachable by keyboard */}
      <ol className={styles.said} aria-label="The watch's messages, latest first" tabIndex={0}>
        {watch.said.toReversed().map(({ number, at, text }) => (
          <li key={number}>
            <time className="figures">{formatClock(at)}</time>
            {text}
          </li>
        ))}
      </ol>
    </Stack>
  );
}
