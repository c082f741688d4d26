import type { LoadedText } from "@difx/jobs/core";
import type { DifxdbExperiment } from "@difx/scheduler/core";
import { messageOf } from "@difx/text";
import { Button, FileButton, Group, Menu, Stack } from "@mantine/core";
import { ChevronDown, Upload } from "lucide-react";
import { type ReactNode, useRef, useState } from "react";
import { useAnswer } from "../../live/api.js";
import { liveState, useLive } from "../../live/state.js";
import { PathInput } from "../../ui/path-input.js";
import { Note } from "../../ui/tones.js";
import { fetchText } from "./starting.js";

type What = "schedule" | "template";

/** As the service has it. */
const MOST_BYTES = 8 * 2 ** 20;
const MOST_OFFERED = 100;

/** The listed and stored experiments, or for a template the listed passes, newest first. */
function KnownPlaces({
  what,
  onPick,
}: {
  readonly what: What;
  readonly onPick: (directory: string) => void;
}): ReactNode {
  const enabled = useLive(({ service }) => service.database?.connected === true) && what === "schedule";
  const { data } = useAnswer<{ experiments: DifxdbExperiment[] }>("/database/experiments", { enabled });
  const places = new Map(
    (enabled && data ? data.experiments : []).map(({ directory, name }) => [directory, name]),
  );
  for (const { experiment, pass } of liveState().jobs.values()) {
    if (what === "template" && pass) places.set(pass.directory, `${experiment.name}, ${pass.name}`);
    else places.set(experiment.directory, experiment.name);
  }
  const offered = [...places].flatMap(([directory, name]) => (directory ? { directory, name } : []));
  if (offered.length === 0)
    return <Menu.Item disabled>None is listed. Type its directory in the field.</Menu.Item>;
  return offered
    .slice(-MOST_OFFERED)
    .reverse()
    .map(({ directory, name }) => (
      <Menu.Item key={directory} title={directory} onClick={() => onPick(directory)}>
        {name}
      </Menu.Item>
    ));
}

interface Props {
  readonly what: What;
  readonly initial: string;
  readonly isPrimary?: boolean;
  readonly onLoad: (text: LoadedText) => Promise<void> | void;
  readonly children?: ReactNode;
}

/** The ways to a schedule or a template: a path on the host, an address, a file on this machine, another experiment. */
export function TextSource({ what, initial, isPrimary, onLoad, children }: Props): ReactNode {
  const [location, setLocation] = useState(initial);
  const [isLoading, setLoading] = useState(false);
  const [fault, setFault] = useState<string>();
  const forget = useRef<() => void>(null);
  const load = async (read: () => Promise<LoadedText>): Promise<void> => {
    setLoading(true);
    setFault(undefined);
    try {
      await onLoad(await read());
    } catch (error) {
      setFault(messageOf(error));
    }
    setLoading(false);
  };
  const upload = async (file: File): Promise<LoadedText> => {
    forget.current?.();
    if (file.size > MOST_BYTES) throw new Error(`${file.name}: over the limit of 8 MiB`);
    return { file: file.name, content: new Uint8Array(await file.arrayBuffer()) };
  };
  const isSchedule = what === "schedule";
  return (
    <Stack gap="xs">
      <form
        onSubmit={(event) => {
          event.preventDefault();
          if (location.trim() && !isLoading) void load(() => fetchText(location, what));
        }}
      >
        <Group gap="xs" align="end">
          <PathInput
            label={isSchedule ? "Path or address of the schedule" : "Path or address of the template"}
            placeholder={
              isSchedule
                ? "/path/on/the/host.vex, https://… or ftp://…"
                : "None. A .v2d, or the directory of a pass"
            }
            flex="1 1 320px"
            autoFocus={isPrimary}
            value={location}
            onChange={setLocation}
          />
          <Button
            type="submit"
            variant={isPrimary ? "filled" : "default"}
            loading={isLoading}
            aria-label={`Load the ${what}`}
          >
            Load
          </Button>
          <FileButton
            resetRef={forget}
            inputProps={{ "aria-label": `A ${what} on this computer` }}
            onChange={(file) => file && void load(() => upload(file))}
          >
            {(props) => (
              <Button {...props} variant="default" leftSection={<Upload size={14} />}>
                From this computer
              </Button>
            )}
          </FileButton>
          <Menu position="bottom-end">
            <Menu.Target>
              <Button variant="default" rightSection={<ChevronDown size={14} />}>
                {isSchedule ? "From an experiment" : "From a pass"}
              </Button>
            </Menu.Target>
            <Menu.Dropdown mah="60vh" style={{ overflowY: "auto" }}>
              <KnownPlaces what={what} onPick={(directory) => void load(() => fetchText(directory, what))} />
            </Menu.Dropdown>
          </Menu>
          {children}
        </Group>
      </form>
      {fault && (
        <Note tone="red">
          The {what} was not loaded: {fault}
        </Note>
      )}
    </Stack>
  );
}
