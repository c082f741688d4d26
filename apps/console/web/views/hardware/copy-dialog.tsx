import type { DirectoryScan } from "@difx/mark5";
import { messageOf } from "@difx/text";
import { Button, Group, Modal, Stack } from "@mantine/core";
import { type FormEvent, type ReactNode, useState } from "react";
import { api } from "../../live/api.js";
import { useLive } from "../../live/state.js";
import { formatBytes, formatCount } from "../../ui/format.js";
import { PathInput } from "../../ui/path-input.js";
import { useRemembered } from "../../ui/remembered.js";
import { copyScans, numbersOf } from "./directory-actions.js";
import { modulePath } from "./module-cells.js";

interface Props {
  readonly vsn: string;
  readonly unit: string;
  readonly scans: readonly DirectoryScan[];
  readonly onClose: () => void;
}

export function sizeOf(scans: readonly DirectoryScan[]): string {
  return formatBytes(scans.reduce((sum, { bytes = 0 }) => sum + bytes, 0));
}

export function CopyDialog({ vsn, unit, scans, onClose }: Props): ReactNode {
  const [last, setLast] = useRemembered(
    "hardware.copyTo",
    useLive(({ service }) => service.roots[0] ?? ""),
  );
  const [destination, setDestination] = useState(last);
  const [problem, setProblem] = useState<string>();
  const [isPlanning, setPlanning] = useState(false);
  const start = async (event: FormEvent): Promise<void> => {
    event.preventDefault();
    const order = { unit, scans: numbersOf(scans), destination: destination.trim() };
    setPlanning(true);
    try {
      const { existing } = await api.post<{ existing: string[] }>(modulePath(vsn, "copy-plan"), order);
      setLast(order.destination);
      onClose();
      void copyScans(vsn, order, existing);
    } catch (error) {
      setProblem(messageOf(error));
      setPlanning(false);
    }
  };
  return (
    <Modal
      opened
      onClose={onClose}
      size="lg"
      title={
        <b>
          Copy {formatCount(scans.length, "scan")} of {vsn}
        </b>
      }
    >
      <form onSubmit={(event) => void start(event)}>
        <Stack gap="sm">
          <PathInput
            label="Folder"
            description={`${unit} writes one file there for each scan, ${sizeOf(scans)} in all. Keep the console open until it has finished.`}
            data-autofocus
            value={destination}
            error={problem}
            onChange={setDestination}
          />
          <Group justify="flex-end" gap="xs">
            <Button variant="default" onClick={onClose}>
              Cancel
            </Button>
            <Button type="submit" loading={isPlanning}>
              Copy
            </Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}
