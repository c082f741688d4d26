import type { FileListAnswer, PrepareProgress } from "@difx/scheduler/core";
import { DifxError, messageOf } from "@difx/text";
import { Button, Group, Modal, Progress, Stack, Text } from "@mantine/core";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { api, tellDone } from "../../../live/api.js";
import { confirm } from "../../../ui/confirm.js";
import { formatCount } from "../../../ui/format.js";
import { PathInput } from "../../../ui/path-input.js";
import { Note } from "../../../ui/tones.js";
import { Output } from "../apply/output.js";
import type { StreamProps } from "./stream-editor.js";

type Props = StreamProps & { readonly files: readonly string[]; readonly format: string };

const MOST_LINES = 200;

function GenerateForm({
  editing: { view },
  station,
  index,
  files,
  format,
  onChange,
  onClose,
}: Props & { readonly onClose: () => void }): ReactNode {
  const [path, setPath] = useState(
    `${view.paths.directory}/${station.code.toLowerCase()}${index > 0 ? `.${index + 1}` : ""}.filelist`,
  );
  const [done, setDone] = useState<number>();
  const [fault, setFault] = useState<{ message: string; lines: string[] }>();
  const [partial, setPartial] = useState<FileListAnswer>();
  const running = useRef<AbortController>(null);
  useEffect(() => () => running.current?.abort(), []);

  const take = (made: FileListAnswer): void => {
    tellDone(`${made.path} lists ${formatCount(made.listed, "file")}`);
    onChange({ source: { kind: "filelist", path: made.path } });
  };
  const generate = async (replace: boolean): Promise<void> => {
    const lines: string[] = [];
    const onProgress = (progress: PrepareProgress): void => {
      if (progress.kind === "listing") setDone(progress.done);
      if (progress.kind === "output" && lines.push(progress.line.text) > MOST_LINES) lines.shift();
    };
    running.current = new AbortController();
    setFault(undefined);
    setDone(0);
    try {
      const body = { path, files, format, referenceMjd: view.middleMjd, replace };
      const made = await api.work<FileListAnswer, PrepareProgress>(
        "/experiments/file-list",
        body,
        onProgress,
        running.current.signal,
      );
      if (made.problems.length > 0) setPartial(made);
      else take(made);
    } catch (error) {
      if (!(error instanceof DifxError) || error.code !== "ALREADY_EXISTS")
        setFault({ message: messageOf(error), lines });
      else if (
        await confirm({
          title: "Replace the file list?",
          text: "The one that is there is renamed aside.",
          names: [path],
          verb: "Replace",
        })
      )
        await generate(true);
    }
    setDone(undefined);
  };

  if (partial) {
    return (
      <Stack gap="sm">
        <Note tone="orange">
          The list lacks {formatCount(partial.problems.length, "file")} that cannot be read.
        </Note>
        <Output label="The files that are left out" lines={partial.problems} />
        <Button ml="auto" onClick={() => take(partial)}>
          Use the list
        </Button>
      </Stack>
    );
  }
  return (
    <Stack gap="sm">
      <Text size="sm">
        This reads the times of {formatCount(files.length, `${format} file`)} and writes their list now, for
        this pass and later ones.
      </Text>
      <PathInput
        label="Path of the new list"
        value={path}
        onChange={setPath}
        comboboxProps={{ zIndex: 300 }}
      />
      {done !== undefined && (
        <div role="status">
          <Progress aria-label="Files read" value={(100 * done) / files.length} />
          <Text size="xs" c="dimmed" mt={4}>
            {done} of {files.length} read
          </Text>
        </div>
      )}
      {fault && <Note tone="red">{fault.message}</Note>}
      {fault && <Output label="What the program printed" lines={fault.lines} />}
      <Group justify="flex-end" gap="xs">
        <Button variant="default" onClick={onClose}>
          Cancel
        </Button>
        <Button
          data-autofocus
          loading={done !== undefined}
          disabled={!path.startsWith("/")}
          onClick={() => void generate(false)}
        >
          Generate
        </Button>
      </Group>
    </Stack>
  );
}

/** Writes the ticked files' list at once, and makes it the stream's source. */
export function GenerateList(props: Props): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button variant="default" disabled={props.files.length === 0} onClick={() => setOpen(true)}>
        Generate file list…
      </Button>
      <Modal
        opened={isOpen}
        onClose={() => setOpen(false)}
        closeOnClickOutside={false}
        title={<b>Generate a file list for {props.station.code}</b>}
        size="lg"
      >
        <GenerateForm {...props} onClose={() => setOpen(false)} />
      </Modal>
    </>
  );
}
