import type { ListedJob } from "@difx/jobs/core";
import { Box, Button, Group, Modal, Text } from "@mantine/core";
import { Radio } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import { formatBytes, formatCount } from "../../ui/format.js";
import { Sparkline } from "../../ui/sparkline.js";
import { Empty, Loading } from "../../ui/states.js";
import { Note, StateBadge } from "../../ui/tones.js";
import { Connection } from "./connection.js";
import type { Watch } from "./use-watch.js";

const PHASES = {
  connecting: ["grey", "Connecting"],
  waiting: ["yellow", "Waiting for the run"],
  reading: ["blue", "Following"],
  ended: ["green", "All read"],
  failed: ["red", "Stopped"],
} as const;

/** The watch's light, its traffic while it lasts, and the way to its details. */
export function WatchLight({ job, watch }: { readonly job: ListedJob; readonly watch: Watch }): ReactNode {
  const { phase, summary } = watch;
  const traffic = watch.traffic.map(({ bytes }) => bytes);
  const [tone, word] = PHASES[phase];
  const [isOpen, setOpen] = useState(false);
  return (
    <Group gap="xs" wrap="nowrap">
      {phase === "reading" && traffic.length > 1 && (
        <Box visibleFrom="xl" lh={0}>
          <Sparkline
            values={traffic}
            max={Math.max(...traffic)}
            label={`Traffic: ${formatBytes(traffic.at(-1) ?? 0)} in the last update`}
          />
        </Box>
      )}
      <Text size="sm" c="dimmed" className="figures">
        {summary && formatCount(summary.integrations, "period")}
      </Text>
      <span role="status" aria-label="Watch">
        <StateBadge tone={tone} icon={phase === "reading" ? Radio : undefined}>
          {word}
        </StateBadge>
      </span>
      <Button variant="default" onClick={() => setOpen(true)}>
        Connection…
      </Button>
      <Modal
        opened={isOpen}
        onClose={() => setOpen(false)}
        title={
          <b>
            Watch of {job.name}: {word.toLowerCase()}
          </b>
        }
        size="lg"
      >
        <Connection job={job} watch={watch} />
      </Modal>
    </Group>
  );
}

function Again({ watch }: { readonly watch: Watch }): ReactNode {
  return (
    <Button variant="default" size="compact-xs" onClick={watch.again}>
      Try again
    </Button>
  );
}

/** In place of the data, while there are none. */
export function NoData({ job, watch }: { readonly job: ListedJob; readonly watch: Watch }): ReactNode {
  if (watch.phase === "failed") {
    return (
      <Empty title="Cannot read the fringes" action={<Again watch={watch} />}>
        {watch.problem}
      </Empty>
    );
  }
  if (watch.phase === "waiting") {
    return (
      <Empty title="The job has not begun">
        Its fringes appear here as it runs. Watching does not start it:{" "}
        <Link href={`/jobs/${job.id}`}>its controls</Link> do.
      </Empty>
    );
  }
  if (watch.phase !== "ended") return <Loading what="Reading the visibilities" />;
  return (
    <Empty title="There are no visibilities">
      The job wrote none of those chosen. <Link href={`/jobs/${job.id}/log`}>Its log</Link> may say why.
    </Empty>
  );
}

/** What went wrong with a watch that has data to show. */
export function WatchProblems({ watch }: { readonly watch: Watch }): ReactNode {
  const { summary, problem } = watch;
  const [first] = summary?.damage ?? [];
  return (
    <>
      {problem && (
        <Note tone="red">
          The watch has stopped: {problem} <Again watch={watch} />
        </Note>
      )}
      {summary && first && (
        <Note tone="orange">
          {formatCount(summary.damaged, "damaged place")} passed over. The first is at byte {first.offset} of{" "}
          <span className="mono">{first.file}</span>: {first.reason}.
        </Note>
      )}
    </>
  );
}
