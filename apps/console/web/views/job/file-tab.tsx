import type { ListedJob } from "@difx/jobs/core";
import type { JobFileKind, JobFilesAnswer, TextFileAnswer } from "@difx/scheduler/core";
import { Button, Group, Text } from "@mantine/core";
import { useHotkeys } from "@mantine/hooks";
import { type ReactNode, useState } from "react";
import { api, attempt, reread, tellDone, useAnswer } from "../../live/api.js";
import { Editor } from "../../ui/editor.js";
import { Card } from "../../ui/layout.js";
import { Answered } from "../../ui/states.js";
import { Note } from "../../ui/tones.js";
import type { Drafts, FileDraft } from "./drafts.js";
import styles from "./job.module.css";

interface Props {
  readonly job: ListedJob;
  readonly kind: JobFileKind;
  readonly drafts: Drafts;
  readonly isOperator: boolean;
}

/** The version that is on the host now; `null` if the file has gone. */
async function versionOf(path: string): Promise<string | null> {
  try {
    return (await api.get<TextFileAnswer>("/files/text", { path })).version;
  } catch (error) {
    if ((error as { code?: string }).code === "NOT_FOUND") return null;
    throw error;
  }
}

function FileEditor({
  job,
  kind,
  drafts,
  isOperator,
  file,
  problem,
}: Props & { readonly file: FileDraft["from"]; readonly problem: string | undefined }): ReactNode {
  const draft = drafts.files[kind];
  const from = draft?.from ?? file;
  const [conflict, setConflict] = useState<string>();
  const [isSaving, setSaving] = useState(false);
  const isLayout = kind === "machines" || kind === "threads";

  const refresh = async (): Promise<void> => {
    await reread(`/jobs/${job.id}/files`);
    await reread("/files/text");
    drafts.setFile(kind, undefined);
    setConflict(undefined);
  };
  const save = async (overwrites = false): Promise<void> => {
    if (!draft || isSaving) return;
    const { path } = from;
    setSaving(true);
    await attempt(`The .${kind} was not saved`, async () => {
      const version = overwrites ? await versionOf(path) : from.version;
      try {
        const saved = await api.call<TextFileAnswer>("PUT", "/files/text", {
          body: { path, text: draft.text, version },
        });
        await Promise.all([reread(`/jobs/${job.id}/files`), reread("/files/text")]);
        drafts.rebase(kind, saved);
      } catch (error) {
        if ((error as { code?: string }).code !== "FILE_CHANGED") throw error;
        return setConflict((error as Error).message);
      }
      setConflict(undefined);
      if (kind === "machines") drafts.setMachines({ layout: undefined, keepsFiles: true });
      tellDone(`Saved ${job.name}'s .${kind}`);
    });
    setSaving(false);
  };
  useHotkeys([["mod+S", () => void save()]], [], true);

  return (
    <Card
      title={`.${kind}`}
      fills
      flush
      beside={
        <Text size="sm" c="dimmed" className="mono" style={{ overflowWrap: "anywhere" }}>
          {from.path}
        </Text>
      }
      actions={
        <>
          {draft && (
            <Text size="xs" c="dimmed">
              Not saved: a run would not see these edits
            </Text>
          )}
          <Button variant="default" title="Read the file again, dropping any edits" onClick={refresh}>
            Refresh
          </Button>
          {isOperator && (
            <Button disabled={!draft} loading={isSaving} onClick={() => save()}>
              Save
            </Button>
          )}
        </>
      }
    >
      <div className={styles.stack}>
        {conflict && draft && (
          <Note tone="red">
            Not saved. {conflict}.
            <Group gap="xs" mt={6}>
              <Button color="red" onClick={() => save(true)}>
                Overwrite it with my text
              </Button>
              <Button variant="default" onClick={refresh}>
                Drop my edits and read it again
              </Button>
              <Button variant="default" onClick={() => setConflict(undefined)}>
                Keep editing
              </Button>
            </Group>
          </Note>
        )}
        {problem && !isLayout && <Note tone="red">The job cannot be read: {problem}</Note>}
        {from.version === null && (
          <Note tone="blue">
            There is no such file
            {isLayout ? " yet. A start writes it, and so does Apply under Machines." : "."}
          </Note>
        )}
        <div className={styles.rest}>
          <Editor
            label={`Text of the .${kind}`}
            text={draft?.text ?? file.text}
            onChange={isOperator ? (text) => drafts.setFile(kind, { text, from }) : undefined}
          />
        </div>
      </div>
    </Card>
  );
}

/** One of the job's files. A start or a rebuild may write it, so it is read again at each change of state. */
export function FileTab(props: Props): ReactNode {
  const { job, kind } = props;
  const revision = [job.state, job.attempts, job.rebuilt];
  const files = useAnswer<JobFilesAnswer>(`/jobs/${job.id}/files`, { revision });
  const { path = "", exists = false } = files.data?.files[kind] ?? {};
  const text = useAnswer<TextFileAnswer>("/files/text", { query: { path }, revision, enabled: exists });
  const file = exists ? text.data : files.data && { path, text: "", version: null };
  if (file) return <FileEditor {...props} file={file} problem={files.data?.problem} />;
  return (
    <Answered<unknown> query={files.data ? text : files} what={`the .${kind}`}>
      {() => null}
    </Answered>
  );
}
