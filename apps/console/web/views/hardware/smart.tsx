import { judgeDriveStats, type SmartCell, type SmartTable, smartTable } from "@difx/mark5";
import { messageOf } from "@difx/text";
import { formatUtc } from "@difx/time";
import { Button, Text } from "@mantine/core";
import { RefreshCw } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { useAnswer, useIsOperator } from "../../live/api.js";
import { useSettings } from "../../live/settings.js";
import { Card } from "../../ui/layout.js";
import { Empty, Loading } from "../../ui/states.js";
import { Note, StateBadge } from "../../ui/tones.js";
import styles from "./hardware.module.css";
import { modulePath, useHealth } from "./module-cells.js";

const TONES = { ok: "green", warning: "orange", error: "red" } as const;
const BETTER = { low: "Low", high: "High", neither: "" };

function shown(cell: SmartCell | null | undefined): ReactNode {
  if (!cell) return "–";
  const text = cell.value.toLocaleString("en");
  return cell.level === "ok" ? text : <StateBadge tone={TONES[cell.level]}>{text}</StateBadge>;
}

function Values({ slots, rows }: SmartTable): ReactNode {
  return (
    <table className={styles.smart} aria-label="S.M.A.R.T. values">
      <thead>
        <tr>
          {["Id", "Attribute", "Better", ...slots.map((slot) => `Drive ${slot}`)].map((title) => (
            <th key={title} scope="col">
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(({ id, name, better, meaning, cells }) => (
          <tr key={id}>
            <td style={{ width: 52 }}>{id}</td>
            <th scope="row" title={meaning}>
              {name}
            </th>
            <td>{BETTER[better ?? "neither"]}</td>
            {slots.map((slot, column) => (
              <td key={slot} title={cells[column]?.explanation}>
                {shown(cells[column])}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** A note for each level, with a line for each value that is past a limit. */
function Explanations({ slots, rows }: SmartTable): ReactNode {
  return (["error", "warning"] as const).map((level) => {
    const lines = slots.flatMap((slot, column) =>
      rows.flatMap(({ cells }) =>
        cells[column]?.level === level ? `Drive ${slot}: ${cells[column].explanation}` : [],
      ),
    );
    return (
      lines.length > 0 && (
        <Note key={level} tone={TONES[level]}>
          {lines.map((line) => (
            <div key={line}>{line}</div>
          ))}
        </Note>
      )
    );
  });
}

/** Opening it asks the unit. The answer reaches every console through the live state. */
export function Smart({ vsn, unit }: { readonly vsn: string; readonly unit: string | undefined }): ReactNode {
  const { smart = [], driveStats = [] } = useHealth(vsn) ?? {};
  const canAsk = useIsOperator() === true && unit !== undefined;
  const asking = useAnswer(modulePath(vsn, "smart"), { body: { unit }, enabled: canAsk });
  const table = smartTable(smart, useSettings()?.cluster.smartLimits);
  const heard = smart.length > 0 && (
    <Text size="xs" c="dimmed">
      Heard at {formatUtc(Math.max(...smart.map(({ at }) => at)))} UTC
    </Text>
  );
  const actions = (
    <>
      <Button variant="default" component={Link} href="/settings/cluster">
        Limits
      </Button>
      {canAsk && (
        <Button
          leftSection={<RefreshCw size={14} />}
          loading={asking.isFetching}
          onClick={() => void asking.refetch()}
        >
          Refresh
        </Button>
      )}
    </>
  );
  return (
    <>
      {asking.error && <Note tone="orange">{messageOf(asking.error)}</Note>}
      <Explanations {...table} />
      {judgeDriveStats(driveStats).map(
        ({ slot, statsType, lagging, slow, operations }) =>
          lagging && (
            <Note key={`${slot} ${statsType}`} tone="orange">
              Drive {slot} lags the others: {slow} of its {operations} operations were slow. A module plays at
              the pace of its slowest drive.
            </Note>
          ),
      )}
      <Card title="Drives" beside={heard} actions={actions} flush>
        {smart.length > 0 ? (
          <Values {...table} />
        ) : asking.isFetching ? (
          <Loading what={`Asking ${unit}`} />
        ) : (
          <Empty title="No drive has reported">
            The values come from the mk5daemon of a Mark5 unit that holds the module.
          </Empty>
        )}
      </Card>
    </>
  );
}
