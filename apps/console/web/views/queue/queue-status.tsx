import type { JobTotals } from "@difx/jobs/core";
import { Text } from "@mantine/core";
import { CirclePause } from "lucide-react";
import { type ReactNode, use } from "react";
import { useLive, useNow } from "../../live/state.js";
import { formatClock, formatCount } from "../../ui/format.js";
import { Note, StateBadge } from "../../ui/tones.js";
import styles from "./queue.module.css";
import { Around } from "./table/context.js";
import { useTimes } from "./table/group-cells.js";

const DAY_SECONDS = 86_400;

function roughly(seconds: number): string {
  const minutes = Math.round(seconds / 60);
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** Whether the queue works, and when it will be through. */
export function Outlook({ totals }: { readonly totals: JobTotals }): ReactNode {
  const { paused, stoppingAfter, obstacle } = use(Around).status;
  const { remaining } = useTimes(totals);
  const now = useNow();
  if (paused || stoppingAfter) {
    return (
      <StateBadge tone="orange" icon={CirclePause}>
        {paused ? "Paused: no job will start" : `Pauses after ${stoppingAfter}`}
      </StateBadge>
    );
  }
  if (remaining === undefined || obstacle) return null;
  return (
    <Text size="xs" c="dimmed" className="figures">
      About {roughly(remaining)} to go
      {remaining < DAY_SECONDS && `, until ${formatClock(now + 1000 * remaining).slice(0, 5)} UTC`}
    </Text>
  );
}

/** What keeps the queue, or its records, from going on. */
export function Obstacles(): ReactNode {
  const obstacle = useLive(({ queue }) => queue.obstacle);
  const database = useLive(({ service }) => service.database);
  const isBehind = database !== undefined && !database.connected && database.pending > 0;
  if (!obstacle && !isBehind) return null;
  return (
    <div className={styles.obstacles} role="status">
      {obstacle && (
        <Note tone="orange">
          No job can start: {obstacle}. The queue goes on by itself once that is mended.
        </Note>
      )}
      {isBehind && (
        <Note tone="yellow">
          The database does not answer. Jobs go on, with {formatCount(database.pending, "change")} kept for
          it.
        </Note>
      )}
    </div>
  );
}
