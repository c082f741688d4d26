import type { ReactNode } from "react";
import styles from "./settings.module.css";

interface Props {
  readonly label: string;
  /** The columns' widths, by title. */
  readonly columns: Readonly<Record<string, number | string>>;
  readonly rows: readonly (readonly ReactNode[])[];
}

/** A short table whose text wraps. */
export function Listing({ label, columns, rows }: Props): ReactNode {
  const titles = Object.keys(columns);
  return (
    <table className={styles.listing} aria-label={label}>
      <thead>
        <tr>
          {titles.map((title) => (
            <th key={title} scope="col" style={{ width: columns[title] }}>
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {[...rows.entries()].map(([at, cells]) => (
          <tr key={at}>
            {titles.map((title, column) => (
              <td key={title}>{cells[column]}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
