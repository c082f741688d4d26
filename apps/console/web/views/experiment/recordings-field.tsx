import { editDraft } from "@difx/jobs/core";
import { Button, Group, Stack, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { PathInput } from "../../ui/path-input.js";
import type { Editing } from "./editing.js";
import { act } from "./session.js";

function fakeAll(): void {
  const source = { kind: "fake" } as const;
  act(
    (draft) =>
      editDraft(draft, {
        stations: draft.stations.map((station) => ({
          ...station,
          streams: station.streams.map((stream) => ({ ...stream, source })),
        })),
      }),
    { automatic: [], recordings: undefined },
  );
}

/** Gives every station its data at once. */
export function RecordingsField({ editing: { session, draft } }: { readonly editing: Editing }): ReactNode {
  const [typed, setTyped] = useState(session.recordings ?? "");
  const path = typed.trim();
  const isBad = path !== "" && !path.startsWith("/");
  const find = (): void => {
    if (isBad) return;
    const automatic = draft.stations.map(
      ({ code, streams }) => session.automatic.find((each) => each.code === code) ?? { code, streams },
    );
    act((old) => editDraft(old, { v2dText: undefined }), { automatic, recordings: path || undefined });
  };
  return (
    <Stack
      gap={4}
      component="form"
      onSubmit={(event) => {
        event.preventDefault();
        find();
      }}
    >
      <Group gap="xs" align="end">
        <PathInput
          label="Recordings of all stations"
          placeholder="As the antenna defaults say"
          flex="1 1 340px"
          value={typed}
          onChange={setTyped}
          error={isBad}
        />
        <Button type="submit" variant="default">
          Find data
        </Button>
        <Button variant="default" onClick={fakeAll}>
          Fake all data
        </Button>
      </Group>
      <Text size="xs" c={isBad ? "var(--red)" : "dimmed"}>
        {isBad
          ? "Give an absolute path on the host."
          : "A directory with a folder or files named after each station, or a path such as /data/$EXP/$ANT/*.vdif."}
      </Text>
    </Stack>
  );
}
