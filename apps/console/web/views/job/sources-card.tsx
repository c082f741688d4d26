import type { Layout } from "@difx/host/core";
import type { ListedJob, MachinePlan } from "@difx/jobs/core";
import { Button, Checkbox, NativeSelect, Table, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { Card } from "../../ui/layout.js";
import { StateBadge } from "../../ui/tones.js";
import type { Drafts } from "./drafts.js";
import styles from "./job.module.css";
import { RebuildDialog } from "./rebuild-dialog.js";
import { nodeOptions, StreamData } from "./stream-data.js";
import { sentence } from "./words.js";

interface Props {
  readonly job: ListedJob;
  readonly plan: MachinePlan;
  /** Absent until Slurm has chosen. */
  readonly layout: Layout | undefined;
  readonly onChange: ((layout: Layout) => void) | undefined;
  readonly drafts: Drafts;
  readonly canRebuild: boolean;
}

/** The stations that the job goes without, and why. */
function absentees({ details, rebuilt }: ListedJob): Map<string, readonly [word: string, why: string]> {
  const lists = [
    [details?.droppedStations, "Dropped", "vex2difx found no data for it"],
    [rebuilt?.missing, "Skipped", "The job was rebuilt without it, for want of data"],
    [rebuilt?.skipped, "Skipped", "The job was rebuilt without it"],
  ] as const;
  return new Map(
    lists.flatMap(([stations = [], word, why]) => stations.map((each) => [each, [word, why] as const])),
  );
}

/** A row to each datastream. */
export function SourcesCard({ job, plan, layout, onChange, drafts, canRebuild }: Props): ReactNode {
  const { streams, byRules, bySlurm } = plan;
  const [ticked, setTicked] = useState<readonly string[]>([]);
  const [isAsking, setAsking] = useState(false);
  const stations = [...new Set(streams.map(({ station }) => station))];
  const skip = stations.filter((station) => ticked.includes(station));
  const isTooFew = skip.length > 0 && stations.length - skip.length < 2;
  const place = (index: number, node: string): void => {
    const datastreams = streams.map((_, at) => (at === index ? node : (layout?.datastreams[at] ?? "")));
    if (layout) onChange?.({ ...layout, datastreams });
  };
  const reasonOf = (index: number, node: string): string => {
    const [usual, why = ""] = [byRules.layout.datastreams[index], byRules.sourceReasons[index]];
    if (bySlurm) return "Slurm chooses";
    if (usual === node) return sentence(why);
    return usual ? `The rules would choose ${usual}: ${why}` : `By the rules, ${why}`;
  };

  const rows = streams.map((stream, index) => {
    const { station, format, source, missing } = stream;
    const node = layout?.datastreams[index] ?? "";
    const siblings = streams.filter((each) => each.station === station);
    const name = siblings.length > 1 ? `${station} ${siblings.indexOf(stream) + 1}` : station;
    return (
      <Table.Tr key={name} data-missing={missing !== undefined || undefined}>
        {canRebuild && (
          <Table.Td>
            <Checkbox
              aria-label={`Skip ${name}`}
              checked={skip.includes(station)}
              onChange={({ target }) =>
                setTicked(target.checked ? [...skip, station] : skip.filter((each) => each !== station))
              }
            />
          </Table.Td>
        )}
        <Table.Th scope="row">{name}</Table.Th>
        <Table.Td>{source}</Table.Td>
        <Table.Td>{format}</Table.Td>
        <Table.Td className={styles.wraps}>
          <StreamData stream={stream} unit={byRules.nodes.find((each) => each.name === node)} />
        </Table.Td>
        <Table.Td>
          {onChange ? (
            <NativeSelect
              aria-label={`Node for ${name}`}
              w={170}
              data={nodeOptions(stream, byRules.nodes, node)}
              value={node}
              error={node === ""}
              onChange={({ target }) => place(index, target.value)}
            />
          ) : (
            node
          )}
        </Table.Td>
        <Table.Td className={styles.why}>{reasonOf(index, node)}</Table.Td>
      </Table.Tr>
    );
  });

  return (
    <Card
      title="Data sources"
      flush
      actions={
        canRebuild && (
          <>
            <Text size="xs" c={isTooFew ? "var(--red)" : "dimmed"}>
              {isTooFew
                ? "At least two stations must remain"
                : skip.length === 0 && "To go without a station, tick Skip"}
            </Text>
            <Button
              variant="default"
              disabled={skip.length === 0 || isTooFew}
              onClick={() => setAsking(true)}
            >
              Rebuild job…
            </Button>
          </>
        )
      }
    >
      <Table className={styles.sources} aria-label="Data sources">
        <Table.Thead>
          <Table.Tr>
            {[...(canRebuild ? ["Skip"] : []), "Station", "Kind", "Format", "Data", "Node", "Why"].map(
              (title) => (
                <Table.Th key={title}>{title}</Table.Th>
              ),
            )}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {rows}
          {[...absentees(job)].map(([station, [word, why]]) => (
            <Table.Tr key={station}>
              {canRebuild && <Table.Td />}
              <Table.Th scope="row">{station}</Table.Th>
              <Table.Td colSpan={5}>
                <StateBadge tone="grey">{word}</StateBadge> <span className={styles.why}>{why}</span>
              </Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
      {isAsking && (
        <RebuildDialog
          job={job}
          skip={ticked}
          onClose={(isRebuilt) => {
            setAsking(false);
            if (!isRebuilt) return;
            setTicked([]);
            drafts.setMachines({ layout: undefined, keepsFiles: false });
          }}
        />
      )}
    </Card>
  );
}
