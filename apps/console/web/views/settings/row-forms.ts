import { DEFAULT_SMART_LIMITS, type SmartLimits, smartAttribute } from "@difx/mark5";
import type { SettingPath, Settings } from "@difx/settings/core";

/** A row as it is typed. */
export type Row = Readonly<Record<string, string>>;

export interface Cell {
  readonly key: string;
  readonly title: string;
  /** In pixels. Without it the cell takes what is left. */
  readonly width?: number;
  readonly type?: "path" | "count";
  /** Labels by value. A new row has the first. */
  readonly choices?: Readonly<Record<string, string>>;
  /** What an empty cell means. Without it, the cell must be filled. */
  readonly placeholder?: string;
  /** For a cell that only tells of the others. */
  readonly tell?: (row: Row) => string;
}

/** How a setting that is a list or a record is edited as rows. */
export interface RowForm<Value = unknown> {
  readonly description?: string;
  readonly cells: readonly Cell[];
  /** The cell that no two rows may share. */
  readonly unique?: string;
  toRows(value: Value): Row[];
  fromRows(rows: readonly Row[]): unknown;
}

const count = (text: string | undefined): number | undefined => (text ? Number(text) : undefined);

const antennaDefaults: RowForm<Settings["experiment"]["antennaDefaults"]> = {
  description:
    "Where each station's data usually are. In a path, `$EXP` is the experiment and `$ANT` the station. For a module give a VSN or a node, and for a network a port or a node.",
  cells: [
    { key: "station", title: "Station", width: 90 },
    {
      key: "kind",
      title: "Source",
      width: 120,
      choices: { files: "Files", list: "File list", module: "Module", network: "Network" },
    },
    { key: "path", title: "Path", type: "path", placeholder: "None" },
  ],
  toRows: (rows) =>
    rows.map(({ station, kind, path, isFileList }) => ({
      station,
      kind: isFileList && kind === "files" ? "list" : kind,
      path,
    })),
  fromRows: (rows) =>
    rows.map(({ station, kind, path = "" }) => ({
      station,
      path,
      ...(kind === "list" ? { kind: "files", isFileList: true } : { kind }),
    })),
};

const pathNodes: RowForm<Settings["allocation"]["pathNodes"]> = {
  description: "The longest path that covers a stream's files names the node that reads them.",
  cells: [
    { key: "path", title: "Path", type: "path" },
    { key: "node", title: "Node", width: 220 },
  ],
  toRows: (rows = []) => rows.map((row) => ({ ...row })),
  fromRows: (rows) => rows,
};

const added: RowForm<Settings["cluster"]["added"]> = {
  description:
    "Nodes that send no messages. A recorder's modules go from bank A or slot 1, with commas between.",
  cells: [
    { key: "name", title: "Name", width: 220 },
    {
      key: "kind",
      title: "Kind",
      width: 120,
      choices: { processor: "Processor", mark5: "Mark5", mark6: "Mark6" },
    },
    { key: "cores", title: "Cores", width: 90, type: "count", placeholder: "Unknown" },
    { key: "modules", title: "Modules", placeholder: "None" },
  ],
  unique: "name",
  toRows: (nodes) =>
    nodes.map(({ name, kind = "processor", cores, modules = [] }) => ({
      name,
      kind,
      cores: String(cores ?? ""),
      modules: modules.join(", "),
    })),
  fromRows: (rows) =>
    rows.map(({ name, kind, cores, modules }) => ({
      name,
      kind,
      cores: count(cores),
      modules: modules ? modules.split(/\s*,\s*/) : undefined,
    })),
};

/** The rows are the limits in force. Only how they differ from the built-in ones is saved. */
const smartLimits: RowForm<SmartLimits> = {
  description: "A drive's value is marked when it is over a limit or, where high is better, under it.",
  cells: [
    { key: "id", title: "Id", width: 70, type: "count" },
    { key: "name", title: "Attribute", tell: ({ id }) => (id ? smartAttribute(Number(id)).name : "") },
    { key: "warning", title: "Warning", width: 120, type: "count", placeholder: "Never" },
    { key: "error", title: "Error", width: 120, type: "count", placeholder: "Never" },
  ],
  unique: "id",
  toRows: (limits) =>
    Object.entries({ ...DEFAULT_SMART_LIMITS, ...limits })
      .map(([id, { warning = "", error = "" }]) => ({ id, warning: String(warning), error: String(error) }))
      .filter(({ warning, error }) => warning || error),
  fromRows: (rows) => {
    const off = Object.keys(DEFAULT_SMART_LIMITS).map((id): Row => ({ id }));
    const byId = new Map(
      [...off, ...rows].map(({ id, warning, error }) => [
        Number(id),
        { warning: count(warning), error: count(error) },
      ]),
    );
    const differing = [...byId].filter(([id, { warning, error }]) => {
      const usual = DEFAULT_SMART_LIMITS[id];
      return warning !== usual?.warning || error !== usual?.error;
    });
    return Object.fromEntries(differing);
  },
};

const sources: RowForm<readonly string[] | undefined> = {
  description:
    "Files on the host, or http, https or ftp addresses, tried in turn. With none, public ones are used.",
  cells: [{ key: "source", title: "Path or address", type: "path" }],
  toRows: (list = []) => list.map((source) => ({ source })),
  fromRows: (rows) => (rows.length > 0 ? rows.map(({ source }) => source) : null),
};

export const ROW_FORMS: Readonly<Partial<Record<SettingPath, RowForm>>> = {
  "experiment.antennaDefaults": antennaDefaults,
  "allocation.pathNodes": pathNodes,
  "cluster.added": added,
  "cluster.smartLimits": smartLimits,
  "tables.eop": sources,
  "tables.leapSeconds": sources,
};

/** The value that some rows stand for. Those left empty are passed over. @throws if a row is incomplete or repeated. */
export function readRows({ cells, unique, fromRows }: RowForm, typed: readonly Row[]): unknown {
  const texts = cells.filter(({ choices, tell }) => !choices && !tell);
  const rows: Row[] = [];
  for (const [index, untrimmed] of typed.entries()) {
    const row = Object.fromEntries(Object.entries(untrimmed).map(([key, text]) => [key, text.trim()]));
    if (texts.every(({ key }) => !row[key])) continue;
    const missing = texts.find(({ key, placeholder }) => !placeholder && !row[key]);
    if (missing) throw new Error(`Row ${index + 1} has no ${missing.title.toLowerCase()}`);
    if (unique && rows.some((other) => other[unique]?.toLowerCase() === row[unique]?.toLowerCase()))
      throw new Error(`Row ${index + 1} repeats ${row[unique]}`);
    rows.push(row);
  }
  return fromRows(rows);
}
