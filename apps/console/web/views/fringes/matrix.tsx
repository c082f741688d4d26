import type { BestFringe } from "@difx/jobs/fringes/core";
import { VisuallyHidden } from "@mantine/core";
import type { ReactNode } from "react";
import styles from "./fringes.module.css";
import { formatSnr, signed } from "./words.js";

/** Below this S/N, a fringe is shown as weak. */
const WEAK_SNR = 15;

interface MatrixProps {
  readonly stations: readonly string[];
  readonly baselines: readonly BestFringe[];
  readonly chosen: BestFringe | undefined;
  readonly onChoose: (baseline: string) => void;
}

/** Each baseline once, in the row of its first station and the column of its second, so that its delay keeps its sign. */
export function Matrix({ stations, baselines, chosen, onChoose }: MatrixProps): ReactNode {
  const byName = new Map(baselines.map((each) => [each.stations.join("-"), each]));
  const cell = (a: string, b: string): ReactNode => {
    const fringe = byName.get(`${a}-${b}`) ?? byName.get(`${b}-${a}`);
    if (!fringe) return <span data-tone="grey">No data</span>;
    const { detected, snr, delayNs } = fringe;
    const name = fringe.stations.join("-");
    return (
      <button
        type="button"
        data-tone={detected ? (snr < WEAK_SNR ? "yellow" : "green") : "red"}
        aria-pressed={fringe === chosen}
        onClick={() => onChoose(name)}
      >
        <VisuallyHidden>{`${name}: ${detected ? "S/N " : ""}`}</VisuallyHidden>
        {detected ? <b>{formatSnr(snr)}</b> : "No fringe"}
        {detected && (
          <small>
            <VisuallyHidden>, delay </VisuallyHidden>
            {signed(delayNs, 0)} ns
          </small>
        )}
      </button>
    );
  };
  return (
    <table
      className={styles.matrix}
      aria-label="S/N of each baseline"
      data-dense={stations.length > 8 || undefined}
    >
      <thead>
        <tr>
          <th scope="col">
            <VisuallyHidden>Station</VisuallyHidden>
          </th>
          {stations.slice(1).map((name) => (
            <th key={name} scope="col">
              {name}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {stations.slice(0, -1).map((a, row) => (
          <tr key={a}>
            <th scope="row">{a}</th>
            {stations.slice(1).map((b, column) => (
              <td key={b}>{column >= row && cell(a, b)}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
