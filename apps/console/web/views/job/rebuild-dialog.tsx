import type { OutputLine } from "@difx/host/core";
import type { ListedJob, RebuildPlan, RebuiltJob } from "@difx/jobs/core";
import { messageOf } from "@difx/text";
import { Button, Group, Modal, Stack } from "@mantine/core";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { api, reread, tellDone, useAnswer } from "../../live/api.js";
import { formatCount } from "../../ui/format.js";
import { Answered } from "../../ui/states.js";
import { Note } from "../../ui/tones.js";
import styles from "./job.module.css";
import { sentence } from "./words.js";

const KEPT_LINES = 12;
const MOST_SCANS = 12;
const nameOf = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

function Plan({ plan }: { readonly plan: RebuildPlan }): ReactNode {
  const { skip, stations, scans, source, v2d, setAside, suffix, warnings } = plan;
  return (
    <>
      <dl className={styles.plan}>
        <dt>Goes without</dt>
        <dd>{skip.join(", ")}</dd>
        <dt>Keeps</dt>
        <dd>{stations.join(", ")}</dd>
        <dt>Scans</dt>
        <dd>{scans.length > MOST_SCANS ? formatCount(scans.length, "scan") : scans.join(", ")}</dd>
        <dt>Made from</dt>
        <dd className="mono">{source}</dd>
        <dt>Renamed to end in {suffix}</dt>
        <dd className="mono">{setAside.map(nameOf).join(", ")}</dd>
      </dl>
      {warnings.map((text) => (
        <Note key={text} tone="orange">
          {sentence(text)}
        </Note>
      ))}
      <details>
        <summary>The {nameOf(v2d.file)} that vex2difx is given</summary>
        <pre className={`${styles.output} mono`}>{v2d.text}</pre>
      </details>
    </>
  );
}

interface Props {
  readonly job: ListedJob;
  readonly skip: readonly string[];
  readonly onClose: (isRebuilt: boolean) => void;
}

/** Shows the plan of a rebuild, and carries it out. Closing it meanwhile leaves the job as it was. */
export function RebuildDialog({ job: { id, name }, skip, onClose }: Props): ReactNode {
  const [stage, setStage] = useState<{ isWorking?: true; error?: string; made?: RebuiltJob }>({});
  const [lines, setLines] = useState<readonly string[]>([]);
  const working = useRef<AbortController>(undefined);
  useEffect(() => () => working.current?.abort(), []);
  const { isWorking, error, made } = stage;
  const plan = useAnswer<RebuildPlan>(`/jobs/${id}/rebuild/plan`, {
    body: { skip },
    enabled: !isWorking && !made,
  });

  const rebuild = async (): Promise<void> => {
    working.current = new AbortController();
    setStage({ isWorking: true });
    setLines([]);
    try {
      const result = await api.work<RebuiltJob, OutputLine>(
        `/jobs/${id}/rebuild`,
        { skip, inputModified: plan.data?.inputModified },
        ({ text }) => setLines((old) => [...old, text].slice(-KEPT_LINES)),
        working.current.signal,
      );
      await reread(`/jobs/${id}/machines`);
      tellDone(`Rebuilt ${name} with ${result.stations.join(", ")}. It is ready to start.`);
      if (result.warnings.length > 0) setStage({ made: result });
      else onClose(true);
    } catch (failure) {
      setStage({ error: messageOf(failure) });
    }
  };

  return (
    <Modal
      opened
      onClose={() => onClose(made !== undefined)}
      closeOnClickOutside={!isWorking}
      title={
        <b>
          Rebuild {name} without {skip.join(", ")}?
        </b>
      }
      size="lg"
    >
      <Stack gap="sm">
        {made ? (
          made.warnings.map((text) => (
            <Note key={text} tone="orange">
              {sentence(text)}
            </Note>
          ))
        ) : (
          <Answered query={plan} what="the plan">
            {(answer) => <Plan plan={answer} />}
          </Answered>
        )}
        {lines.length > 0 && <pre className={`${styles.output} mono`}>{lines.join("\n")}</pre>}
        {error && <Note tone="red">The job was not rebuilt: {error}</Note>}
        <Group justify="flex-end" gap="xs">
          <Button variant="default" data-autofocus onClick={() => onClose(made !== undefined)}>
            {made ? "Close" : "Cancel"}
          </Button>
          {!made && (
            <Button disabled={!plan.data || plan.isFetching} loading={isWorking} onClick={rebuild}>
              Rebuild
            </Button>
          )}
        </Group>
      </Stack>
    </Modal>
  );
}
