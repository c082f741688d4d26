import type { ListedJob } from "@difx/jobs/core";
import type { ClockSearchAnswer, ClockSearchProgress } from "@difx/scheduler/core";
import { messageOf } from "@difx/text";
import { Button, Checkbox, Group, NativeSelect, Stack } from "@mantine/core";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { api } from "../../../live/api.js";
import { liveState } from "../../../live/state.js";
import { Card } from "../../../ui/layout.js";
import { PathInput } from "../../../ui/path-input.js";
import { Empty, Loading } from "../../../ui/states.js";
import { Note } from "../../../ui/tones.js";
import styles from "../fringes.module.css";
import { usePart } from "../part.js";
import { useProducts } from "../use-watch.js";
import { Change } from "./change.js";
import { Solution } from "./solution.js";

interface Wanted {
  readonly scope: string;
  readonly reference: string;
  readonly noRate: boolean;
  readonly v2d: string;
}

type Search = {
  readonly progress?: ClockSearchProgress;
  readonly answer?: ClockSearchAnswer;
  readonly isForced?: boolean;
  readonly problem?: string;
};

const SCOPES = [
  { value: "job", label: "This job" },
  { value: "pass", label: "Its whole pass" },
];

/** The job, and then those beside it whose names differ from its own only in their number. */
function passOf(job: ListedJob): number[] {
  const seriesOf = ({ input }: ListedJob): string => input.replace(/\d*\.input$/i, "");
  const others = [...liveState().jobs.values()].filter(
    (each) => each.id !== job.id && seriesOf(each) === seriesOf(job),
  );
  return [job, ...others].map(({ id }) => id);
}

export function ClocksTab({ job }: { readonly job: ListedJob }): ReactNode {
  const stations = useProducts(job).data?.stations ?? [];
  const [wanted, setWanted] = useState<Wanted>({ scope: "job", reference: "", noRate: false, v2d: "" });
  const { part } = usePart();
  const [search, setSearch] = useState<Search>();
  const going = useRef<AbortController>(undefined);
  useEffect(() => () => going.current?.abort(), []);

  const stop = (): void => {
    going.current?.abort();
    setSearch(undefined);
  };
  // A result that was found with other choices must not be applied as if it were of these.
  const change = (next: Partial<Wanted>): void => {
    stop();
    setWanted({ ...wanted, ...next });
  };
  const start = (force: boolean): void => {
    going.current?.abort();
    going.current = new AbortController();
    const { signal } = going.current;
    const show = (next: Search): void => void (signal.aborted || setSearch(next));
    const { scope, reference, noRate, v2d } = wanted;
    const body = {
      ids: scope === "pass" ? passOf(job) : [job.id],
      reference: reference || undefined,
      noRate,
      force,
      v2d: v2d.trim() || undefined,
      ...part,
    };
    show({});
    api
      .work<ClockSearchAnswer, ClockSearchProgress>(
        "/clocks/search",
        body,
        (progress) => show({ progress }),
        signal,
      )
      .then(
        (answer) => show({ answer, isForced: force }),
        (error) => show({ problem: messageOf(error) }),
      );
  };

  const { answer, isForced, progress, problem } = search ?? {};
  const isSearching = search !== undefined && !answer && !problem;
  return (
    <>
      <Group gap="sm" align="flex-end">
        <NativeSelect
          label="Search"
          data={SCOPES}
          value={wanted.scope}
          onChange={(event) => change({ scope: event.currentTarget.value })}
        />
        <NativeSelect
          label="Reference station"
          data={[{ value: "", label: "Best connected" }, ...stations]}
          value={wanted.reference}
          onChange={(event) => change({ reference: event.currentTarget.value })}
        />
        <PathInput
          label=".v2d to correct"
          placeholder="The one that made this job"
          w={340}
          value={wanted.v2d}
          onChange={(v2d) => change({ v2d })}
        />
        <Checkbox
          label="Delays only"
          pb={6}
          checked={wanted.noRate}
          onChange={() => change({ noRate: !wanted.noRate })}
        />
        <Button variant={search ? "default" : undefined} onClick={isSearching ? stop : () => start(false)}>
          {isSearching ? "Stop the search" : "Find the clocks"}
        </Button>
      </Group>
      {answer ? (
        <div className={styles.halves}>
          <Solution answer={answer} />
          <Stack gap="xs">
            {answer.search.clocks.length === 0 ? (
              <Note tone="orange">
                No clock can be solved, since no fringe leads to {answer.search.reference}. Try another
                reference, or the whole pass.
              </Note>
            ) : answer.plan ? (
              <Change
                key={answer.plan.id}
                job={job}
                plan={answer.plan}
                isForced={isForced}
                onForce={() => start(true)}
              />
            ) : (
              <Note tone="orange">The clocks cannot be applied: {answer.problem}</Note>
            )}
          </Stack>
        </div>
      ) : (
        <Card title="Station clocks">
          {isSearching && (
            <Loading what={progress ? `Searched ${progress.done} of ${progress.total} jobs` : "Searching"} />
          )}
          {problem && <Empty title="The search failed">{problem}</Empty>}
          {!search && (
            <Empty title="Find each station’s clock error from the fringes">
              You see the corrections and the change to the .v2d before anything is written. The rate of a
              single short scan is mostly weather, so search the whole pass, or correct delays only.
            </Empty>
          )}
        </Card>
      )}
    </>
  );
}
