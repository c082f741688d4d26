import type { NodeState } from "@difx/cluster/core";
import type { DirectoryScan } from "@difx/mark5";
import type { DirectoryAnswer } from "@difx/scheduler/core";
import { formatDiagnostic, messageOf } from "@difx/text";
import { Button, Group, Progress, Text } from "@mantine/core";
import type { UseQueryResult } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { useAnswer, useIsOperator } from "../../live/api.js";
import { ColumnsMenu, useColumns } from "../../ui/columns.js";
import { formatBytes, formatCount } from "../../ui/format.js";
import { Card } from "../../ui/layout.js";
import { Answered, Empty } from "../../ui/states.js";
import { Table } from "../../ui/table.js";
import { Note } from "../../ui/tones.js";
import { CopyDialog, sizeOf } from "./copy-dialog.js";
import { generate, removeEntries } from "./directory-actions.js";
import { modulePath } from "./module-cells.js";
import { type ModuleWork, useModuleWork } from "./module-work.js";
import { SCAN_COLUMNS } from "./scan-columns.js";
import { SelectionContext, tickColumn, useSelection } from "./selection.js";

const numberOf = ({ number }: DirectoryScan): number => number;
const TICKED_COLUMNS = [tickColumn(numberOf), ...SCAN_COLUMNS];
const SHOWN_FAULTS = 3;

function WorkBar({ kind, progress, cancel }: ModuleWork): ReactNode {
  const { scan, done = 0, total = 0 } = progress ?? {};
  const doing = kind === "copy" ? "Copying" : "Reading";
  const amount = kind === "copy" ? `, ${formatBytes(done)} of ${formatBytes(total)}` : ` of ${total}`;
  return (
    <Group gap="sm" wrap="nowrap">
      <Text size="sm" miw={300} className="figures">
        {progress ? `${doing} scan ${scan}${amount}` : `Starting ${kind === "copy" ? "mk5cp" : "mk5dir"}…`}
      </Text>
      <Progress flex={1} aria-label={doing} value={total > 0 ? (100 * done) / total : 0} />
      <Button variant="default" onClick={cancel}>
        Cancel
      </Button>
    </Group>
  );
}

interface ScansProps {
  readonly listed: DirectoryAnswer;
  readonly query: UseQueryResult<DirectoryAnswer>;
  readonly unit: NodeState | undefined;
}

function Scans({ listed, query, unit }: ScansProps): ReactNode {
  const { module, path, scans, version } = listed;
  const isOperator = useIsOperator();
  const isFree = useModuleWork(module) === undefined;
  const columns = useColumns("scans", isOperator ? TICKED_COLUMNS : SCAN_COLUMNS);
  const selection = useSelection(scans, numberOf);
  const [isCopying, setCopying] = useState(false);
  const chosen = selection.rows;
  const counted =
    chosen.length > 0
      ? `${chosen.length} of ${scans.length} selected, ${sizeOf(chosen)}`
      : `${formatCount(scans.length, "scan")}, ${sizeOf(scans)}`;
  const beside = (
    <Text size="xs" c="dimmed" flex="1 1 0" truncate title={path}>
      {version && `${counted} · `}
      <span className="mono">{path}</span>
    </Text>
  );
  const generating = isOperator && unit && (
    <Button
      variant={version ? "default" : "filled"}
      disabled={!isFree}
      onClick={() => void generate(listed, unit)}
    >
      Generate directory
    </Button>
  );
  const actions = (
    <>
      <Button variant="default" loading={query.isFetching} onClick={() => void query.refetch()}>
        Refresh
      </Button>
      {version && generating}
      {isOperator && version && (
        <Button
          variant="default"
          disabled={!isFree || chosen.length === 0}
          onClick={() => void removeEntries(listed, chosen)}
        >
          Remove entries
        </Button>
      )}
      {isOperator && version && unit && (
        <Button disabled={!isFree || chosen.length === 0} onClick={() => setCopying(true)}>
          Copy to files
        </Button>
      )}
      <ColumnsMenu columns={columns} />
    </>
  );
  const empty = version ? (
    <Empty title="The directory lists no scans">If the module has recordings, generate it again.</Empty>
  ) : (
    <Empty title={`${module} has no directory file`} action={generating}>
      {unit
        ? `mk5dir makes one by reading the module on ${unit.name}.`
        : "Put the module in a unit to generate one."}
    </Empty>
  );
  return (
    <Card title="Scans" beside={beside} actions={actions} fills flush>
      <SelectionContext value={selection}>
        <Table
          label="Scans"
          rows={scans}
          columns={columns}
          empty={empty}
          {...(isOperator ? selection.table : { keyOf: numberOf })}
        />
      </SelectionContext>
      {isCopying && unit && (
        <CopyDialog vsn={module} unit={unit.name} scans={chosen} onClose={() => setCopying(false)} />
      )}
    </Card>
  );
}

export function Directory({
  vsn,
  unit,
}: {
  readonly vsn: string;
  readonly unit: NodeState | undefined;
}): ReactNode {
  const query = useAnswer<DirectoryAnswer>(modulePath(vsn, "directory"), { query: { unit: unit?.name } });
  const work = useModuleWork(vsn);
  const faults = query.data?.diagnostics.map((fault) => formatDiagnostic(fault)) ?? [];
  return (
    <>
      {work && <WorkBar {...work} />}
      {query.data && query.error && <Note tone="red">It cannot be read again: {messageOf(query.error)}</Note>}
      {faults.length > 0 && (
        <Note tone="orange">
          {faults.slice(0, SHOWN_FAULTS).map((fault) => (
            <div key={fault}>{fault}</div>
          ))}
          {faults.length > SHOWN_FAULTS && `and ${formatCount(faults.length - SHOWN_FAULTS, "other fault")}`}
        </Note>
      )}
      <Answered query={query} what="the directory">
        {(listed) => (
          // Scans are numbered afresh in each version of the file, so a selection must not outlive one.
          <Scans key={listed.version} listed={listed} query={query} unit={unit} />
        )}
      </Answered>
    </>
  );
}
