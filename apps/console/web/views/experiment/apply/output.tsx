import { printable } from "@difx/text";
import type { ReactNode } from "react";
import styles from "../experiment.module.css";

/** What a program printed. */
export function Output({
  label,
  lines,
}: {
  readonly label: string;
  readonly lines: readonly string[];
}): ReactNode {
  if (lines.length === 0) return null;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be reachable by keyboard
    <section className={`${styles.output} mono`} aria-label={label} tabIndex={0}>
      {lines.map(printable).join("\n")}
    </section>
  );
}
