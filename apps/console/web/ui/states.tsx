import { messageOf } from "@difx/text";
import { Button, Loader, Text } from "@mantine/core";
import type { UseQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import styles from "./ui.module.css";

/** There is nothing to show. `children` says what to do next. */
export function Empty({
  title,
  action,
  children,
}: {
  readonly title: string;
  readonly action?: ReactNode;
  readonly children?: ReactNode;
}): ReactNode {
  return (
    <div className={styles.state}>
      <Text fw={600}>{title}</Text>
      <Text size="sm" c="dimmed" component="div">
        {children}
      </Text>
      {action}
    </div>
  );
}

export function Loading({ what }: { readonly what: string }): ReactNode {
  return (
    <div className={styles.state} role="status">
      <Loader size="sm" />
      <Text size="sm" c="dimmed">
        {what}…
      </Text>
    </div>
  );
}

interface AnsweredProps<Answer> {
  readonly query: UseQueryResult<Answer>;
  /** Such as "the log". */
  readonly what: string;
  readonly children: (answer: Answer) => ReactNode;
}

/** Shows an answer of the API once it has come, or why it has not. */
export function Answered<Answer>({ query, what, children }: AnsweredProps<Answer>): ReactNode {
  if (query.data !== undefined) return children(query.data);
  if (!query.error) return <Loading what={`Reading ${what}`} />;
  const again = (
    <Button variant="default" onClick={() => void query.refetch()}>
      Try again
    </Button>
  );
  return (
    <Empty title={`Cannot read ${what}`} action={again}>
      {messageOf(query.error)}
    </Empty>
  );
}
