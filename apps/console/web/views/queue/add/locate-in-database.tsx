import type { DifxdbJob, ListsAnswer } from "@difx/scheduler/core";
import { Button, Group, NativeSelect, Text, TextInput } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { type ChangeEvent, type ReactNode, useMemo, useState } from "react";
import { Link } from "wouter";
import { api, attempt, useAnswer } from "../../../live/api.js";
import { useLive } from "../../../live/state.js";
import { Answered, Empty } from "../../../ui/states.js";
import { StateBadge, type Tone } from "../../../ui/tones.js";
import { type Candidate, Picker } from "./picker.js";

type Stored = Candidate & Pick<DifxdbJob, "status">;

const LIMIT = 5000;
const TONES: Readonly<Record<string, Tone>> = {
  complete: "green",
  failed: "red",
  running: "yellow",
  queued: "yellow",
};
const BLANK = { experiment: "", pass: "", name: "", difxVersion: "", status: "", passType: "" };

function storedOf({ name, input, experiment, pass, status }: DifxdbJob): Stored {
  const group = (name = "No name"): Candidate["experiment"] => ({ name, directory: undefined });
  return {
    name,
    input,
    status,
    experiment: group(experiment),
    pass: group(pass),
    complete: status === "complete",
  };
}

function status({ status = "unknown" }: Stored): ReactNode {
  return <StateBadge tone={(Object.hasOwn(TONES, status) && TONES[status]) || "grey"}>{status}</StateBadge>;
}

function add(jobs: readonly Stored[]): Promise<unknown> {
  return attempt("The jobs were not added", () =>
    api.post("/database/load", { inputs: jobs.map(({ input }) => input) }),
  );
}

export default function LocateInDatabase(): ReactNode {
  const enabled = useLive(({ service }) => service.database !== undefined);
  const [fields, setFields] = useState(BLANK);
  const [{ status: state, passType, ...names }] = useDebouncedValue(fields, 200);
  // A name with no wildcard is looked for anywhere within.
  const patterns = Object.entries(names).flatMap(([key, text]) =>
    text.trim() ? [[key, /[*?]/.test(text) ? text.trim() : `*${text.trim()}*`]] : [],
  );
  const query = {
    ...Object.fromEntries(patterns),
    status: state || undefined,
    passType: passType || undefined,
    limit: LIMIT,
  };
  const found = useAnswer<{ jobs: DifxdbJob[] }>("/database/jobs", { query, enabled });
  const lists = useAnswer<ListsAnswer>("/database/lists", { enabled }).data;
  const jobs = useMemo(() => found.data?.jobs.map(storedOf) ?? [], [found.data]);
  const field = (name: keyof typeof BLANK): object => ({
    value: fields[name],
    disabled: !enabled,
    onChange: ({ currentTarget }: ChangeEvent<HTMLInputElement>) =>
      setFields({ ...fields, [name]: currentTarget.value }),
  });
  const choices = (list: readonly string[] = []): { value: string; label: string }[] =>
    ["", ...new Set(list)].map((value) => ({ value, label: value || "Any" }));
  const empty = enabled ? (
    <Answered query={found} what="the database">
      {() => <Empty title="No stored job matches">Try fewer letters. * and ? are wildcards.</Empty>}
    </Answered>
  ) : (
    <Empty title="No database is in use">
      Connect to a difxdb in the{" "}
      <Text component={Link} href="/settings" c="var(--blue)" td="underline" inherit>
        settings
      </Text>
      .
    </Empty>
  );
  const footer = (
    <>
      <Button variant="default" disabled={!enabled} onClick={() => void found.refetch()}>
        Update now
      </Button>
      {jobs.length === LIMIT && (
        <Text size="xs" c="dimmed">
          Only the newest are shown. Narrow the search to find others.
        </Text>
      )}
    </>
  );
  return (
    <Picker title="Locate in the database" {...{ jobs, empty, status, footer, add }}>
      <Group grow gap="xs">
        <TextInput label="Experiment" data-autofocus {...field("experiment")} />
        <TextInput label="Pass" {...field("pass")} />
        <TextInput label="Job" {...field("name")} />
        <TextInput label="DiFX version" {...field("difxVersion")} />
        <NativeSelect label="Status" data={choices(lists?.jobStatuses)} {...field("status")} />
        <NativeSelect label="Pass type" data={choices(lists?.passTypes)} {...field("passType")} />
      </Group>
    </Picker>
  );
}
