import type { ExperimentDraft } from "@difx/jobs/core";
import type { ListsAnswer } from "@difx/scheduler/core";
import { formatUtc } from "@difx/time";
import { Anchor, Checkbox, Group, NativeSelect, Stack, Text, TextInput } from "@mantine/core";
import type { ReactNode } from "react";
import { useAnswer } from "../../live/api.js";
import { useLive } from "../../live/state.js";
import { Card } from "../../ui/layout.js";
import { baseName, sentence } from "./describe.js";
import type { Editing } from "./editing.js";
import styles from "./experiment.module.css";
import { FollowingField, NumberField } from "./fields.js";
import { Findings } from "./findings.js";
import { edit } from "./session.js";

const LONGEST_NAME = 20;

/** A site's lists may lack the word that a draft has. */
function optionsOf(
  listed: readonly string[] | undefined,
  chosen: string | undefined,
): { value: string; label: string }[] {
  return [...new Set([...(listed ?? []), ...(chosen ? [chosen] : [])])].map((value) => ({
    value,
    label: sentence(value),
  }));
}

function RecordFields({
  draft: { record },
  lists,
}: {
  readonly draft: ExperimentDraft;
  readonly lists: ListsAnswer | undefined;
}): ReactNode {
  const database = useLive(({ service }) => service.database);
  const remark = !database
    ? "The database is off; it is turned on in the settings."
    : record.id !== undefined
      ? `Database id ${record.id}${record.created ? `, made ${formatUtc(record.created)} UTC` : ""}.`
      : database.connected
        ? "It gets its id when it is stored."
        : "The database does not answer, and will be written when it does.";
  return (
    <>
      <Group gap="sm">
        <Checkbox
          label="In the database"
          checked={record.inDatabase}
          disabled={(!database && !record.inDatabase) || record.id !== undefined}
          onChange={({ target }) => edit({ record: { ...record, inDatabase: target.checked } })}
        />
        <Text size="xs" c="dimmed">
          {remark}
        </Text>
      </Group>
      {record.inDatabase && (
        <div className={styles.fields}>
          <NumberField
            label="Number"
            whole
            value={record.number}
            onChange={(number) => edit({ record: { ...record, number } })}
          />
          <NativeSelect
            label="Status"
            data={optionsOf(lists?.experimentStatuses, record.status)}
            value={record.status}
            onChange={({ target }) => edit({ record: { ...record, status: target.value } })}
          />
        </div>
      )}
    </>
  );
}

export function NamesCard({
  editing: { draft, view, session, findings },
}: {
  readonly editing: Editing;
}): ReactNode {
  const { data: lists } = useAnswer<ListsAnswer>("/database/lists");
  const { pass } = draft;
  const { paths } = view;
  const stem = baseName(draft.schedule.file).split(/[.?]/)[0]?.slice(0, LONGEST_NAME);
  const offer = stem && /^Experiment_\d+$/.test(draft.name) && !session.opened && (
    <Anchor
      component="button"
      type="button"
      size="xs"
      underline="always"
      onClick={() => edit({ name: stem })}
    >
      Call it {stem}
    </Anchor>
  );
  return (
    <Card title="Experiment and pass" actions={offer}>
      <Stack gap="sm">
        <div className={styles.fields}>
          <TextInput
            label="Name"
            maxLength={LONGEST_NAME}
            spellCheck={false}
            value={draft.name}
            onChange={({ target }) => edit({ name: target.value })}
          />
          <div className={styles.rest}>
            {session.opened ? (
              <TextInput label="Directory" readOnly value={paths.directory} />
            ) : (
              <FollowingField
                label="Directory"
                own={draft.directory}
                follows={paths.directory}
                onChange={(directory) => edit({ directory })}
              />
            )}
          </div>
          <NativeSelect
            label="Type of pass"
            data={[...optionsOf(lists?.passTypes, pass?.type), { value: "", label: "No pass" }]}
            value={pass?.type ?? ""}
            onChange={({ target: { value: type } }) => edit({ pass: type ? { ...pass, type } : undefined })}
          />
          {pass && (
            <FollowingField
              label="Pass"
              own={pass.name}
              follows={paths.passName ?? ""}
              onChange={(name) => edit({ pass: { ...pass, name } })}
            />
          )}
          <FollowingField
            label="Copy of the schedule"
            own={draft.vexName}
            follows={baseName(paths.vex)}
            onChange={(vexName) => edit({ vexName })}
          />
          <FollowingField
            label=".v2d file"
            own={draft.v2dName}
            follows={baseName(paths.v2d)}
            onChange={(v2dName) => edit({ v2dName })}
          />
        </div>
        <RecordFields draft={draft} lists={lists} />
        <Findings findings={findings.filter(({ code }) => code === "BAD_NAME")} />
      </Stack>
    </Card>
  );
}
