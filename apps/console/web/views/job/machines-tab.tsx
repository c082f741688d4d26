import type { Layout } from "@difx/host/core";
import { type ListedJob, type MachinePlan, reviewLayout } from "@difx/jobs/core";
import { Button, Group, NativeSelect, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { api, attempt, reread, tellDone, useAnswer } from "../../live/api.js";
import { confirm } from "../../ui/confirm.js";
import { Answered } from "../../ui/states.js";
import { Note } from "../../ui/tones.js";
import type { Drafts } from "./drafts.js";
import styles from "./job.module.css";
import { whyUnworkable, withoutIdle } from "./layouts.js";
import { ProcessorsCard } from "./processors-card.js";
import { SourcesCard } from "./sources-card.js";
import { sentence } from "./words.js";

interface Props {
  readonly job: ListedJob;
  readonly drafts: Drafts;
  readonly isOperator: boolean;
}

const BASES = {
  run: "The machines of the run that waits or is under way.",
  here: "Your choice. Start uses it, and Apply keeps it for later runs.",
  files: "From the job's own .machines and .threads, which every start keeps.",
  rules: "What the rules choose just now. They choose again when the job starts.",
};
const MOST_WARNINGS = 5;

function basisOf({ job, drafts }: Props, plan: MachinePlan): readonly [keyof typeof BASES, Layout] {
  const given = job.layout ?? job.options.layout;
  if (given && (job.begun || job.state === "scheduled")) return ["run", given];
  if (drafts.layout) return ["here", drafts.layout];
  if (plan.inFiles && (plan.keepsFiles || drafts.keepsFiles)) return ["files", plan.inFiles];
  return ["rules", plan.byRules.layout];
}

function Warnings({ texts }: { readonly texts: readonly string[] }): ReactNode {
  if (texts.length === 0) return null;
  const lines = [...new Set(texts)].map((text) => <div key={text}>{sentence(text)}</div>);
  return (
    <Note tone="orange">
      {lines.slice(0, MOST_WARNINGS)}
      {lines.length > MOST_WARNINGS && (
        <details>
          <summary>{lines.length - MOST_WARNINGS} more</summary>
          {lines.slice(MOST_WARNINGS)}
        </details>
      )}
    </Note>
  );
}

function Machines(props: Props & { readonly plan: MachinePlan }): ReactNode {
  const { job, drafts, isOperator, plan } = props;
  const { byRules, streams, origin } = plan;
  const [basis, layout] = basisOf(props, plan);
  const [isWriting, setWriting] = useState(false);
  const canChange = isOperator && basis !== "run" && !job.begun;
  const onChange = canChange ? (next: Layout) => drafts.setMachines({ layout: next }) : undefined;
  const used = withoutIdle(layout);
  const error = whyUnworkable(used, streams.length);
  const shortage = basis === "rules" ? byRules.shortage : undefined;
  const stations = streams.map(({ station }) => station);
  const review = error
    ? []
    : reviewLayout(used, stations, { origin, head: layout.manager, nodes: byRules.nodes }).warnings;
  const warnings = [...plan.warnings, ...(basis === "rules" ? byRules.warnings : review)];
  const heads = new Set([
    byRules.layout.manager,
    layout.manager,
    ...byRules.nodes.flatMap(({ name, ignored }) => (ignored ? [] : name)),
  ]);

  const apply = async (): Promise<void> => {
    const title = `Overwrite the .machines and .threads of ${job.name}?`;
    const text = "They were not written by a run, so they may be somebody's own choice.";
    if (plan.keepsFiles && !drafts.keepsFiles && !(await confirm({ title, text, verb: "Overwrite" }))) return;
    setWriting(true);
    await attempt("The machines were not applied", async () => {
      await api.call("PUT", `/jobs/${job.id}/machines`, { body: { layout } });
      await reread(`/jobs/${job.id}/machines`);
      drafts.setMachines({ layout: undefined, keepsFiles: true });
      tellDone(`Wrote the .machines and .threads of ${job.name}`);
    });
    setWriting(false);
  };
  const backToRules = (): void =>
    drafts.setMachines({
      layout: plan.inFiles && (plan.keepsFiles || drafts.keepsFiles) ? byRules.layout : undefined,
    });

  return (
    <div className={styles.machines}>
      <Group gap="xs">
        {onChange ? (
          <NativeSelect
            label="Head node"
            classNames={{ root: styles.inline }}
            data={[...heads]}
            value={layout.manager}
            onChange={({ target }) => onChange({ ...layout, manager: target.value })}
          />
        ) : (
          <Text size="sm">
            <b>Head node</b> {layout.manager}
          </Text>
        )}
        <Text size="sm" c="dimmed" mr="auto">
          {BASES[basis]}
        </Text>
        {canChange && (
          <>
            {basis === "here" && (
              <Button variant="default" onClick={() => drafts.setMachines({ layout: undefined })}>
                Drop changes
              </Button>
            )}
            <Button variant="default" disabled={basis === "rules"} onClick={backToRules}>
              Use defaults
            </Button>
            <Button
              variant={basis === "here" ? "filled" : "default"}
              title="Write .machines and .threads"
              disabled={error !== undefined || basis === "files"}
              loading={isWriting}
              onClick={apply}
            >
              Apply
            </Button>
          </>
        )}
      </Group>
      {shortage?.kind === "busy" && <Note tone="yellow">The job would wait: {shortage.reason}</Note>}
      {shortage?.kind !== "busy" && error && (
        <Note tone="red">This cannot work: {shortage?.reason ?? error}</Note>
      )}
      <Warnings texts={warnings.filter((text) => !job.warnings.includes(text))} />
      <div className={styles.pair}>
        <SourcesCard
          job={job}
          plan={plan}
          layout={layout}
          onChange={onChange}
          drafts={drafts}
          canRebuild={isOperator && !job.begun}
        />
        <ProcessorsCard byRules={byRules} layout={layout} onChange={onChange} />
      </div>
    </div>
  );
}

function BySlurm({ job, drafts, isOperator, plan }: Props & { readonly plan: MachinePlan }): ReactNode {
  const processors = job.layout?.processors.map(({ node, threads }) => `${node} ×${threads}`);
  return (
    <div className={styles.machines}>
      <Note tone="blue">
        Slurm chooses this job's nodes when it starts, so none can be chosen here. What is asked of Slurm is
        in the settings.
        {job.layout &&
          ` It gave ${job.layout.manager} as the head node, and ${processors?.join(", ")} to process.`}
      </Note>
      <Warnings texts={plan.warnings} />
      <SourcesCard
        job={job}
        plan={plan}
        layout={job.layout}
        onChange={undefined}
        drafts={drafts}
        canRebuild={isOperator && !job.begun}
      />
    </div>
  );
}

export function MachinesTab(props: Props): ReactNode {
  const { id, state, attempts, rebuilt } = props.job;
  const query = useAnswer<MachinePlan>(`/jobs/${id}/machines`, {
    revision: [state, attempts, rebuilt],
    everyMs: 5000,
  });
  return (
    <Answered query={query} what="the job's data sources">
      {(plan) => (plan.bySlurm ? <BySlurm {...props} plan={plan} /> : <Machines {...props} plan={plan} />)}
    </Answered>
  );
}
