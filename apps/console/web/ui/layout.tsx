import { Group, Title, VisuallyHidden } from "@mantine/core";
import { useDocumentTitle } from "@mantine/hooks";
import { type ReactNode, useId } from "react";
import { useLive } from "../live/state.js";
import styles from "./ui.module.css";

interface Framed {
  readonly title: string;
  /** Beside the title. */
  readonly beside?: ReactNode;
  /** At the right. */
  readonly actions?: ReactNode;
  /** It takes the height that there is, and what it holds does its own scrolling. */
  readonly fills?: boolean;
  readonly children: ReactNode;
}

/** A view. With nothing beside its title and no actions, the bar has said enough, and only screen readers get the title. */
export function Page({ title, beside, actions, fills, children }: Framed): ReactNode {
  useDocumentTitle(`${title} · ${useLive(({ service }) => service.title)}`);
  const heading = <Title order={1}>{title}</Title>;
  return (
    <div className={styles.page} data-fills={fills || undefined}>
      {beside || actions ? (
        <Group gap="sm">
          {heading}
          {beside}
          <Group gap="xs" ml="auto">
            {actions}
          </Group>
        </Group>
      ) : (
        <VisuallyHidden component="div">{heading}</VisuallyHidden>
      )}
      {children}
    </div>
  );
}

/** A titled part of a view. `flush` is for tables, editors and plots, which go to its edges. */
export function Card({
  title,
  beside,
  actions,
  fills,
  flush,
  children,
}: Framed & { readonly flush?: boolean }): ReactNode {
  const id = useId();
  return (
    <section className={styles.card} data-fills={fills || undefined} aria-labelledby={id}>
      <div className={styles.cardHead}>
        <Title order={2} id={id}>
          {title}
        </Title>
        {beside}
        <Group gap={6} ml="auto">
          {actions}
        </Group>
      </div>
      <div className={styles.cardBody} data-padded={!flush || undefined}>
        {children}
      </div>
    </section>
  );
}
