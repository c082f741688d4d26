import { limitTime, spanOf, type TimeLimits, timeLimitsOf } from "@difx/jobs/core";
import { SECONDS_PER_DAY } from "@difx/time";
import { Checkbox, Group, RangeSlider } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { Card } from "../../../ui/layout.js";
import { formatMjd } from "../describe.js";
import type { Editing } from "../editing.js";
import { TimeField } from "../fields.js";
import { act, edit } from "../session.js";

/** The handles move by a whole number of seconds, in about this many steps. */
const STEPS = 500;

export function TimeRange({ editing: { draft, view } }: { readonly editing: Editing }): ReactNode {
  const [dragged, setDragged] = useState<[number, number]>();
  const whole = spanOf(view.scans);
  if (!whole) return null;
  const limits = timeLimitsOf(draft);
  const limit = (changes: TimeLimits): void => act((old) => limitTime(old, { ...limits, ...changes }));
  const seconds = Math.max(1, Math.round((whole.stopMjd - whole.startMjd) * SECONDS_PER_DAY));
  const step = Math.ceil(seconds / STEPS);
  const last = Math.ceil(seconds / step) * step;
  const mjdAt = (at: number): number => whole.startMjd + Math.min(at, seconds) / SECONDS_PER_DAY;
  const placeOf = (mjd: number | undefined, open: number): number =>
    mjd === undefined
      ? open
      : Math.max(0, Math.min(last, Math.round((mjd - whole.startMjd) * SECONDS_PER_DAY)));
  const options = (
    <Group gap="md">
      <Checkbox
        label="Drop stations marked -1"
        checked={draft.dropFlagged}
        onChange={({ target }) => edit({ dropFlagged: target.checked })}
      />
      <Checkbox
        label="Delete what is dropped from the schedule's copy"
        checked={draft.excise}
        onChange={({ target }) => edit({ excise: target.checked })}
      />
    </Group>
  );
  return (
    <div>
      <Card title="Time range" actions={options}>
        <Group gap="md" align="start" wrap="nowrap">
          <TimeField
            aria-label="Only scans from"
            placeholder={formatMjd(whole.startMjd)}
            value={limits.fromMjd}
            onChange={(fromMjd) => limit({ fromMjd })}
          />
          <RangeSlider
            flex={1}
            mt={8}
            size="sm"
            max={last}
            step={step}
            minRange={0}
            thumbFromLabel="Start of the range"
            thumbToLabel="End of the range"
            label={(at) => formatMjd(mjdAt(at))}
            value={dragged ?? [placeOf(limits.fromMjd, 0), placeOf(limits.toMjd, last)]}
            onChange={setDragged}
            onChangeEnd={([from, to]) => {
              setDragged(undefined);
              limit({
                fromMjd: from > 0 ? mjdAt(from) : undefined,
                toMjd: to < seconds ? mjdAt(to) : undefined,
              });
            }}
          />
          <TimeField
            aria-label="Only scans until"
            placeholder={formatMjd(whole.stopMjd)}
            value={limits.toMjd}
            onChange={(toMjd) => limit({ toMjd })}
          />
        </Group>
      </Card>
    </div>
  );
}
