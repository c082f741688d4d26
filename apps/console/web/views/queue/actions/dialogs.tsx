import { Button, Group, Modal, Stack } from "@mantine/core";
import { type FormEvent, type ReactNode, Suspense, useEffect, useState } from "react";
import { attempt } from "../../../live/api.js";
import { createStore, useStore } from "../../../ui/store.js";

const shown = createStore<ReactNode>(null);
let opener: Element | null = null;

export function openDialog(dialog: ReactNode): void {
  opener = document.activeElement;
  shown.set(dialog);
}

function closeDialog(): void {
  shown.set(null);
  if (opener instanceof HTMLElement) opener.focus();
}

export function Dialogs(): ReactNode {
  useEffect(() => () => shown.set(null), []);
  return <Suspense>{useStore(shown)}</Suspense>;
}

interface FormDialogProps {
  readonly title: string;
  readonly verb: string;
  /** Such as "The pass was not renamed". The dialog then stays, with what was typed. */
  readonly failure: string;
  readonly isReady?: boolean;
  readonly submit: () => Promise<unknown>;
  readonly children: ReactNode;
}

export function FormDialog({
  title,
  verb,
  failure,
  isReady = true,
  submit,
  children,
}: FormDialogProps): ReactNode {
  const [isBusy, setBusy] = useState(false);
  const send = async (event: FormEvent): Promise<void> => {
    event.preventDefault();
    setBusy(true);
    if (await attempt(failure, submit)) closeDialog();
    else setBusy(false);
  };
  return (
    <Modal opened onClose={closeDialog} title={<b>{title}</b>} returnFocus={false}>
      <form onSubmit={send}>
        <Stack gap="sm">
          {children}
          <Group justify="flex-end" gap="xs">
            <Button variant="default" onClick={closeDialog}>
              Cancel
            </Button>
            <Button type="submit" disabled={!isReady} loading={isBusy}>
              {verb}
            </Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}
