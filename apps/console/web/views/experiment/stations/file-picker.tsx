import { escapeWildcards, type FileInfo } from "@difx/host/core";
import type { StreamSource } from "@difx/jobs/core";
import { messageOf } from "@difx/text";
import { Button, Checkbox, Group, Stack, Text } from "@mantine/core";
import { type ReactNode, useMemo, useState } from "react";
import { api } from "../../../live/api.js";
import { type Column, useColumns } from "../../../ui/columns.js";
import { formatBytes, formatCount } from "../../../ui/format.js";
import { PathInput } from "../../../ui/path-input.js";
import { Table } from "../../../ui/table.js";
import { Note } from "../../../ui/tones.js";
import { directoryOf } from "../describe.js";
import styles from "../experiment.module.css";
import { onSpace, Tick } from "../fields.js";
import { currentSession, update } from "../session.js";
import { GenerateList } from "./generate-list.js";
import type { StreamProps } from "./stream-editor.js";

const ROW = 26;
const MOST_ROWS = 9;

/** A directory stands for the files in it. */
async function matchesOf(pattern: string): Promise<FileInfo[]> {
  const { files } = await api.get<{ files: FileInfo[] }>("/files/matches", { pattern });
  const [only, other] = files;
  if (only?.kind === "directory" && !other && !pattern.endsWith("*"))
    return matchesOf(`${escapeWildcards(only.path)}/*`);
  return files.filter(({ kind }) => kind === "file");
}

export function FilePicker(
  props: StreamProps & { readonly source: Extract<StreamSource, { kind: "files" }> },
): ReactNode {
  const { editing, station, index, source, onChange } = props;
  const key = `${station.code}:${index}`;
  const listing = editing.session.listings[key];
  const folder = directoryOf(source.files[0] ?? "");
  const [typed, setTyped] = useState<string>();
  const pattern = typed ?? listing?.pattern ?? (folder && `${escapeWildcards(folder)}/*`);
  const [isListing, setListing] = useState(false);
  const [fault, setFault] = useState<string>();
  const ticked = useMemo(() => new Set(source.files), [source.files]);
  const rows = useMemo(
    () => [...new Set([...Object.keys(listing?.sizes ?? {}), ...ticked])],
    [listing, ticked],
  );
  const keep = (listed: NonNullable<typeof listing>): void =>
    update({ listings: { ...currentSession().listings, [key]: listed } });

  const list = async (): Promise<void> => {
    setListing(true);
    try {
      const files = await matchesOf(pattern.trim());
      setFault(files.length > 0 ? undefined : `No file matches ${pattern}`);
      if (files.length === 0) return;
      keep({ pattern, sizes: Object.fromEntries(files.map(({ path, size }) => [path, size])) });
      onChange({ source: { ...source, files: files.map(({ path }) => path) } });
    } catch (error) {
      setFault(messageOf(error));
    } finally {
      setListing(false);
    }
  };
  const tick = (files: readonly string[]): void => {
    // A file that a default found stays in the table once it is unticked.
    keep({ pattern, sizes: Object.fromEntries(rows.map((path) => [path, listing?.sizes[path] ?? -1])) });
    onChange({ source: { ...source, files } });
  };
  const toggle = (path: string): void => tick(rows.filter((each) => ticked.has(each) !== (each === path)));
  const all: Column<string>[] = [
    {
      id: "tick",
      title: "Ticked",
      width: 32,
      head: (
        <Tick
          label="Tick every file"
          checked={ticked.size === rows.length}
          partly={ticked.size > 0 && ticked.size < rows.length}
          onChange={(on) => tick(on ? rows : [])}
        />
      ),
      cell: (path) => <Tick ofRow label={path} checked={ticked.has(path)} onChange={() => toggle(path)} />,
    },
    {
      id: "file",
      title: "File",
      width: 200,
      grows: true,
      cell: (path) => (
        <span className="mono" title={path}>
          {folder && directoryOf(path) === folder ? path.slice(folder.length + 1) : path}
        </span>
      ),
    },
    {
      id: "size",
      title: "Size",
      width: 84,
      figures: true,
      cell: (path) => ((listing?.sizes[path] ?? -1) < 0 ? "" : formatBytes(listing?.sizes[path] ?? 0)),
    },
  ];
  const columns = useColumns("experiment.files", all);
  const format = source.mark6 ? undefined : station.listFormats[index];
  return (
    <Stack gap="xs">
      <Group
        component="form"
        gap="xs"
        align="end"
        onSubmit={(event) => {
          event.preventDefault();
          if (pattern.startsWith("/")) void list();
          else setFault("Give an absolute path on the host");
        }}
      >
        <PathInput label="Directory, or path with wildcards" flex={1} value={pattern} onChange={setTyped} />
        <Button type="submit" variant="default" loading={isListing}>
          List files
        </Button>
      </Group>
      {fault && <Note tone="orange">{fault}</Note>}
      {rows.length > 0 && (
        <>
          <div className={styles.framed} style={{ height: ROW * (1 + Math.min(MOST_ROWS, rows.length)) + 3 }}>
            <Table
              label={`Files of ${station.code}`}
              rows={rows}
              columns={columns}
              keyOf={(path) => path}
              rowHeight={ROW}
              onRowKey={onSpace(toggle)}
            />
          </div>
          <Group gap="sm">
            <Text size="xs" c="dimmed" mr="auto">
              {ticked.size.toLocaleString("en")} of {formatCount(rows.length, "file")} ticked
            </Text>
            {format && (
              <>
                <Checkbox
                  label="Make a file list at Apply"
                  checked={source.generateList ?? false}
                  onChange={({ target }) => onChange({ source: { ...source, generateList: target.checked } })}
                />
                <GenerateList {...props} files={source.files} format={format} />
              </>
            )}
          </Group>
        </>
      )}
    </Stack>
  );
}
