import { isInLine, type ListedJob } from "@difx/jobs/core";
import { Checkbox, Group, NumberInput, Stack, TextInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { api } from "../../../live/api.js";
import { formatTime } from "../../../ui/format.js";
import { idsOf } from "../model/listing.js";
import { isIncomplete } from "../model/selection.js";
import { FormDialog } from "./dialogs.js";
import { describeJobs } from "./requests.js";

const OPTIONS = [
  ["force", "Run finished jobs again", "Their output is renamed aside."],
  ["redoPartial", "Redo partial output", "It is renamed aside."],
  [
    "skipMissingStations",
    "Skip missing stations",
    "A job is rebuilt without the stations whose data are missing.",
  ],
  ["overrideVersion", "Accept jobs made for another version of DiFX", undefined],
  ["configTest", "Only test the configuration", undefined],
] as const;

const PLACEMENTS = [
  ["held", "Hold until released"],
  ["stopAfter", "Pause the queue afterwards"],
] as const;

/** What all the jobs have; empty if they differ. */
function shared<Value>(jobs: readonly ListedJob[], of: (job: ListedJob) => Value): Value | "" {
  const values = new Set(jobs.map(of));
  return values.size === 1 ? ([...values][0] as Value) : "";
}

/** Schedules jobs or, if they wait already, changes their terms. What is left alone keeps its default or its value. */
export default function ScheduleDialog({ jobs }: { readonly jobs: readonly ListedJob[] }): ReactNode {
  const waits = jobs.every(isInLine);
  const startOf = ({ notBefore }: ListedJob): string =>
    notBefore ? formatTime(notBefore).replace(" ", "T").slice(0, 16) : "";
  const [priority, setPriority] = useState<string | number>(waits ? shared(jobs, (job) => job.priority) : 0);
  const [retries, setRetries] = useState<string | number>(waits ? shared(jobs, (job) => job.retries) : "");
  const [start, setStart] = useState<string>();
  const [ticks, setTicks] = useState<Readonly<Record<string, true | undefined>>>({
    force: !jobs.some(isIncomplete) || undefined,
  });
  const tick = (name: string, label: string, description?: string): ReactNode => (
    <Checkbox
      key={name}
      label={label}
      description={description}
      checked={ticks[name] ?? false}
      onChange={({ currentTarget }) => setTicks({ ...ticks, [name]: currentTarget.checked || undefined })}
    />
  );
  const submit = (): Promise<unknown> => {
    const number = (typed: string | number): number | undefined => (typed === "" ? undefined : Number(typed));
    const notBefore = start ? Date.parse(`${start}Z`) : undefined;
    const terms = { ids: idsOf(jobs), priority: number(priority), retries: number(retries), notBefore };
    if (waits)
      return api.call("PATCH", "/jobs", { body: { ...terms, notBefore: start === "" ? null : notBefore } });
    const { held, stopAfter, ...options } = ticks;
    return api.post("/jobs/schedule", { ...terms, held, stopAfter, options });
  };
  return (
    <FormDialog
      title={`${waits ? "Change" : "Schedule"} ${describeJobs(jobs)}`}
      verb={waits ? "Change" : "Schedule"}
      failure={waits ? "Nothing was changed" : "Nothing was scheduled"}
      submit={submit}
    >
      <Group grow align="flex-start">
        <NumberInput
          label="Priority"
          description="Higher goes first"
          data-autofocus
          min={-1000}
          max={1000}
          allowDecimal={false}
          hideControls
          value={priority}
          onChange={setPriority}
        />
        <NumberInput
          label="Retries"
          description="After a failed run"
          placeholder={waits ? "As they are" : "As in the settings"}
          min={0}
          max={100}
          allowDecimal={false}
          hideControls
          value={retries}
          onChange={setRetries}
        />
      </Group>
      <TextInput
        type="datetime-local"
        label="Not before (UTC)"
        description="Leave it empty to start in turn"
        min="1970-01-01T00:00"
        max="9999-12-31T23:59"
        value={start ?? (waits ? shared(jobs, startOf) : "")}
        onChange={({ currentTarget }) => setStart(currentTarget.value)}
      />
      {!waits && (
        <Stack gap={8} mt={4}>
          {OPTIONS.map(([name, label, description]) => tick(name, label, description))}
          {PLACEMENTS.map(([name, label]) => tick(name, label))}
        </Stack>
      )}
    </FormDialog>
  );
}
