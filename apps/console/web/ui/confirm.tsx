import { Button, Group, Modal, Stack, Text } from "@mantine/core";
import { type ReactNode, useEffect, useState } from "react";
import { formatCount } from "./format.js";
import styles from "./ui.module.css";

export interface Question {
  /** Such as "Delete 3 jobs?". */
  readonly title: string;
  readonly text?: ReactNode;
  /** What goes, or is acted on. */
  readonly names?: readonly string[];
  /** The word on the button, such as "Delete". */
  readonly verb: string;
  /** Nothing is lost by it, so the button is not red. */
  readonly harmless?: boolean;
}

type Asked = Question & { readonly answer: (yes: boolean) => void };

const MOST_NAMES = 200;
let show: (asked: Asked) => void = ({ answer }) => answer(false);

/** Asks before something that cannot be undone. Cancel is the default answer. */
export function confirm(question: Question): Promise<boolean> {
  return new Promise((answer) => show({ ...question, answer }));
}

export function Confirmations(): ReactNode {
  const [asked, setAsked] = useState<Asked>();
  useEffect(() => {
    show = setAsked;
  }, []);
  const close = (yes: boolean): void => {
    asked?.answer(yes);
    setAsked(undefined);
  };
  const names = [...new Set(asked?.names)];
  return (
    <Modal
      opened={asked !== undefined}
      onClose={() => close(false)}
      title={<b>{asked?.title}</b>}
      size="lg"
      zIndex={300}
    >
      <Stack gap="sm">
        {asked?.text && (
          <Text size="sm" component="div">
            {asked.text}
          </Text>
        )}
        {names.length > 0 && (
          // biome-ignore lint/a11y/noNoninteractiveTabindex: a list that scrolls must be reachable by keyboard
          <ul className={`${styles.names} mono`} tabIndex={0} aria-label="What this acts on">
            {names.slice(0, MOST_NAMES).map((name) => (
              <li key={name}>{name}</li>
            ))}
            {names.length > MOST_NAMES && <li>and {formatCount(names.length - MOST_NAMES, "other")}</li>}
          </ul>
        )}
        <Group justify="flex-end" gap="xs">
          <Button variant="default" data-autofocus onClick={() => close(false)}>
            Cancel
          </Button>
          <Button color={asked?.harmless ? undefined : "red"} onClick={() => close(true)}>
            {asked?.verb}
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}
