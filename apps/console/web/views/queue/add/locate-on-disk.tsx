import { escapeWildcards } from "@difx/host/core";
import type { LocatedJob, Watch } from "@difx/jobs/core";
import type { JobsAnswer, QueueAnswer } from "@difx/scheduler/core";
import { Button, Checkbox, Group, Text, TextInput } from "@mantine/core";
import { type FormEvent, type ReactNode, useMemo, useState } from "react";
import { api, attempt, reread, useAnswer } from "../../../live/api.js";
import { useLive } from "../../../live/state.js";
import { PathInput } from "../../../ui/path-input.js";
import { useRemembered } from "../../../ui/remembered.js";
import { Answered, Empty } from "../../../ui/states.js";
import { StateBadge } from "../../../ui/tones.js";
import { idsOf, listing } from "../model/listing.js";
import { lookOfReported } from "../model/standings.js";
import { Picker } from "./picker.js";

const PREVIEW_MS = 5000;

function status({ complete, last, hasLog }: LocatedJob): ReactNode {
  if (complete) return <StateBadge tone="green">Done</StateBadge>;
  if (!last) return <StateBadge tone="grey">{hasLog ? "No status in its log" : "Not Run"}</StateBadge>;
  const { standing } = lookOfReported(last.state);
  return <StateBadge tone={standing === "failed" ? "red" : "orange"}>{`Log ends: ${last.state}`}</StateBadge>;
}

/** Read afresh, since another operator may have changed the others meanwhile. */
async function setWatch(pattern: string, watch: Watch | undefined): Promise<void> {
  const others = (await api.get<QueueAnswer>("/queue")).watches.filter((each) => each.pattern !== pattern);
  await api.call("PATCH", "/queue", { body: { watches: watch ? [...others, watch] : others } });
  await reread("/queue");
}

function Watches(): ReactNode {
  return useAnswer<QueueAnswer>("/queue").data?.watches.map(({ pattern }) => (
    <Group key={pattern} gap="xs" wrap="nowrap">
      <Text size="xs" c="dimmed" truncate title={pattern}>
        Auto update watches <span className="mono">{pattern}</span>
      </Text>
      <Button
        variant="default"
        size="compact-xs"
        flex="none"
        aria-label={`Stop watching ${pattern}`}
        onClick={() => attempt("It is still watched", () => setWatch(pattern, undefined))}
      >
        Stop watching
      </Button>
    </Group>
  ));
}

export default function LocateOnDisk(): ReactNode {
  const root = useLive(({ service }) => service.roots[0] ?? "");
  const [latest, setLatest] = useRemembered("queue.locate", "");
  const [typed, setTyped] = useState(latest || `${root.replace(/\/$/, "")}/`);
  const [pattern, setPattern] = useState<string>();
  const [names, setNames] = useState({ experiment: "", pass: "", hasPass: true });
  const [isWatched, setWatched] = useState(false);
  const found = useAnswer<{ jobs: LocatedJob[] }>("/locate", {
    body: { pattern, pass: names.hasPass ? undefined : false },
    enabled: pattern !== undefined,
    everyMs: isWatched ? PREVIEW_MS : undefined,
  });
  const grouping = {
    experiment: names.experiment.trim() || undefined,
    pass: names.hasPass && (names.pass.trim() || undefined),
  };
  // Typed names change only the tree, so the disk is not searched again at each key.
  const jobs = useMemo(
    () =>
      (found.data?.jobs ?? []).map((job) => ({
        ...job,
        ...(grouping.experiment && { experiment: { name: grouping.experiment, directory: undefined } }),
        ...(grouping.pass && { pass: { name: grouping.pass, directory: undefined } }),
      })),
    [found.data, grouping.experiment, grouping.pass],
  );

  const look = (event: FormEvent): void => {
    event.preventDefault();
    if (typed.trim() === pattern) void found.refetch();
    setPattern(typed.trim());
    setLatest(typed.trim());
  };
  const add = (chosen: readonly LocatedJob[]): Promise<unknown> =>
    attempt("The jobs were not added", async () => {
      const before = new Set([...listing().jobs.values(), ...chosen].map(({ input }) => input));
      const paths = chosen.map(({ input }) => escapeWildcards(input));
      if (paths.length > 0) await api.post("/jobs", { paths, schedule: false, ...grouping });
      if (!isWatched || !pattern) return true;
      // A watch lists all that it first finds, and leaves out for good whatever is then removed.
      await setWatch(pattern, { pattern, ...grouping });
      const unticked = new Set(jobs.flatMap(({ input }) => (before.has(input) ? [] : input)));
      if (unticked.size === 0) return true;
      const all = await api.get<JobsAnswer>("/jobs", { limit: 100_000 });
      return api.post("/jobs/remove", { ids: idsOf(all.jobs.filter(({ input }) => unticked.has(input))) });
    });

  const empty = pattern ? (
    <Answered query={found} what="that place">
      {() => (
        <Empty title="No job is there">
          A job is a .input file. Check the path, or make jobs with New experiment.
        </Empty>
      )}
    </Answered>
  ) : (
    <Empty title="Where are the jobs?">
      Give a directory, a .joblist or .input files, and press Enter. Wildcards work, and Tab completes.
    </Empty>
  );
  const footer = (
    <Checkbox
      label="Auto update: keep adding new jobs from here, and drop those that go"
      checked={isWatched}
      onChange={({ currentTarget }) => setWatched(currentTarget.checked)}
    />
  );
  return (
    <Picker
      title="Locate on disk"
      {...{ jobs, empty, status, footer, add }}
      hasMore={isWatched && found.isSuccess}
    >
      <form onSubmit={look}>
        <Group gap="xs" align="flex-end">
          <PathInput label="Path on the host" flex={1} data-autofocus value={typed} onChange={setTyped} />
          <Button type="submit" variant="default" disabled={typed.trim() === ""}>
            Update now
          </Button>
        </Group>
      </form>
      <Group gap="xs" align="flex-end">
        <TextInput
          label="Experiment name"
          flex={1}
          maxLength={20}
          placeholder={names.hasPass ? "The directory above the pass" : "The job's directory"}
          value={names.experiment}
          onChange={({ currentTarget }) => setNames({ ...names, experiment: currentTarget.value })}
        />
        <TextInput
          label="Pass name"
          flex={1}
          maxLength={30}
          disabled={!names.hasPass}
          placeholder={names.hasPass ? "The job's directory" : ""}
          value={names.pass}
          onChange={({ currentTarget }) => setNames({ ...names, pass: currentTarget.value })}
        />
        <Checkbox
          label="No pass"
          mb={7}
          w={94}
          checked={!names.hasPass}
          onChange={({ currentTarget }) => setNames({ ...names, hasPass: !currentTarget.checked })}
        />
      </Group>
      <Watches />
    </Picker>
  );
}
