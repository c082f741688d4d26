import { locateModules } from "@difx/cluster/core";
import type { StationView, StreamDraft, StreamSource } from "@difx/jobs/core";
import { Autocomplete, NativeSelect, Stack, Text, TextInput } from "@mantine/core";
import type { ReactNode } from "react";
import { useLive } from "../../../live/state.js";
import { PathInput } from "../../../ui/path-input.js";
import type { Editing } from "../editing.js";
import styles from "../experiment.module.css";
import { NumberField } from "../fields.js";
import { FilePicker } from "./file-picker.js";

export interface StreamProps {
  readonly editing: Editing;
  readonly station: StationView;
  readonly index: number;
  readonly stream: StreamDraft;
  /** `subject` is for typing, whose keys are undone together. */
  readonly onChange: (changes: StreamDraft, subject?: string) => void;
}

const FORMATS = ["Mark5B", "MKIV", "VLBA", "S2", "VDIF", "INTERLACEDVDIF"];

const KINDS: readonly { readonly label: string; readonly blank: StreamSource }[] = [
  { label: "Files", blank: { kind: "files", files: [], generateList: true } },
  { label: "File list", blank: { kind: "filelist", path: "" } },
  { label: "Module", blank: { kind: "module" } },
  { label: "The schedule's modules", blank: { kind: "schedule" } },
  { label: "Network", blank: { kind: "network" } },
  { label: "Fake", blank: { kind: "fake" } },
  { label: "Not recorded", blank: { kind: "none" } },
  { label: "Shared memory", blank: { kind: "sharedmemory" } },
];

function ModuleField({
  vsn,
  station,
  onChange,
}: Pick<StreamProps, "station" | "onChange"> & { readonly vsn: string }): ReactNode {
  // Joined, so that the field is not drawn again for each message about a node's load.
  const mounted = useLive(({ cluster }) => [...locateModules(cluster.nodes).keys()].sort().join("\n"))
    .split("\n")
    .filter(Boolean);
  const groups = [
    { group: "Mounted now", items: mounted },
    {
      group: "In the schedule, not mounted",
      items: station.modules.filter((each) => !mounted.includes(each)),
    },
  ];
  return (
    <Autocomplete
      label="VSN"
      placeholder={
        mounted.length > 0 ? "Type one, or pick one that is mounted" : "Type one; no module is mounted now"
      }
      spellCheck={false}
      data={groups}
      value={vsn}
      onChange={(text) =>
        onChange({ source: { kind: "module", vsn: text.trim().toUpperCase() || undefined } }, "vsn")
      }
    />
  );
}

function SourceFields(props: StreamProps): ReactNode {
  const {
    station,
    stream: { source },
    onChange,
  } = props;
  const remark = (text: string): ReactNode => (
    <Text size="xs" c="dimmed">
      {text}
    </Text>
  );
  switch (source?.kind) {
    case "files":
      return <FilePicker {...props} source={source} />;
    case "filelist":
      return (
        <PathInput
          label="Path of the file list"
          value={source.path}
          onChange={(path) => onChange({ source: { ...source, path } }, "path")}
        />
      );
    case "module":
      return <ModuleField vsn={source.vsn ?? ""} station={station} onChange={onChange} />;
    case "network":
      return (
        <div className={styles.thirds}>
          <TextInput
            label="Port"
            value={source.port ?? ""}
            onChange={({ target }) =>
              onChange({ source: { ...source, port: target.value.trim() || undefined } }, "port")
            }
          />
          <NumberField
            label="TCP window (kB)"
            whole
            value={source.windowSize}
            onChange={(windowSize) =>
              onChange({ source: { ...source, windowSize, udpMtu: undefined } }, "window")
            }
          />
          <NumberField
            label="Or UDP MTU (bytes)"
            whole
            value={source.udpMtu}
            onChange={(udpMtu) => onChange({ source: { ...source, udpMtu, windowSize: undefined } }, "mtu")}
          />
        </div>
      );
    case "schedule":
      return remark(`The schedule names ${station.modules.join(", ") || "no module for this station"}.`);
    case "fake":
      return remark("The correlator makes up the data, and needs no file.");
    case undefined:
      return remark("Choose where the data come from, or untick the station.");
    default:
      return null;
  }
}

export function StreamEditor(props: StreamProps): ReactNode {
  const { stream, onChange } = props;
  const kinds = KINDS.map(({ label, blank }) => ({ label, value: blank.kind }));
  return (
    <Stack gap="sm">
      <div className={styles.thirds}>
        <NativeSelect
          label="Data source"
          data={stream.source ? kinds : [{ value: "", label: "Choose one" }, ...kinds]}
          value={stream.source?.kind ?? ""}
          onChange={({ target }) =>
            onChange({ source: KINDS.find(({ blank }) => blank.kind === target.value)?.blank })
          }
        />
        <Autocomplete
          label="Format"
          placeholder="The schedule's"
          spellCheck={false}
          data={FORMATS}
          value={stream.format ?? ""}
          onChange={(text) => onChange({ format: text.trim() || undefined }, "format")}
        />
        <TextInput
          label="Node that reads it"
          placeholder="Any"
          spellCheck={false}
          value={stream.machine ?? ""}
          onChange={({ target }) => onChange({ machine: target.value.trim() || undefined }, "machine")}
        />
      </div>
      <SourceFields {...props} />
    </Stack>
  );
}
