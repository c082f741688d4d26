import type { PrepareFailure } from "@difx/scheduler/core";
import { printable } from "@difx/text";
import { Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { formatCount } from "../../../ui/format.js";
import { Note } from "../../../ui/tones.js";
import styles from "../experiment.module.css";

const MOST_FAILURES = 5;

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

/** The first few steps that failed, each with its program's output. */
export function Failures({ failures }: { readonly failures: readonly PrepareFailure[] }): ReactNode {
  const numbered = failures.slice(0, MOST_FAILURES).map((failure, key) => ({ ...failure, key }));
  return (
    <>
      {numbered.map(({ key, message, output }) => (
        <Stack key={key} gap={4}>
          <Note tone="red">{message}</Note>
          <Output label={`What the program printed (${key + 1})`} lines={output.map(({ text }) => text)} />
        </Stack>
      ))}
      {failures.length > MOST_FAILURES && (
        <Text size="xs">And {formatCount(failures.length - MOST_FAILURES, "further failure")}.</Text>
      )}
    </>
  );
}
