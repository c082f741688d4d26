import { ActionIcon, Menu, Tooltip } from "@mantine/core";
import { Columns3 } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { useRemembered } from "./remembered.js";

export interface Column<Row> {
  readonly id: string;
  readonly title: string;
  /** In place of the title, such as a box that ticks every row. */
  readonly head?: ReactNode;
  readonly width: number;
  /** It takes a share of any width that is left over, until it is resized. */
  readonly grows?: boolean;
  /** Set to the right. */
  readonly figures?: boolean;
  /** `always` cannot be hidden, and `optional` is hidden until it is asked for. */
  readonly shown?: "always" | "optional";
  readonly cell: (row: Row) => ReactNode;
}

/** A table's columns as the operator has chosen and sized them. */
export interface Columns<Row> {
  readonly all: readonly Column<Row>[];
  readonly shown: readonly Column<Row>[];
  show(ids: readonly string[], isShown: boolean): void;
  resize(id: string, width: number): void;
  reset(): void;
}

type Choices = Readonly<Record<string, { readonly shown?: boolean; readonly width?: number }>>;
const NONE: Choices = {};

/** The choices are remembered under `name`. Give the same `all` each time, or every row is drawn again. */
export function useColumns<Row>(name: string, all: readonly Column<Row>[]): Columns<Row> {
  const [choices, setChoices] = useRemembered(`columns.${name}`, NONE);
  return useMemo(() => {
    const change = (ids: readonly string[], to: Choices[string]): void =>
      setChoices((old) => ({ ...old, ...Object.fromEntries(ids.map((id) => [id, { ...old[id], ...to }])) }));
    const shown = all
      .filter(({ id, shown }) => shown === "always" || (choices[id]?.shown ?? shown !== "optional"))
      .map((column) => {
        const width = choices[column.id]?.width;
        return width ? { ...column, width, grows: false } : column;
      });
    return {
      all,
      shown,
      show: (ids, isShown) => change(ids, { shown: isShown }),
      resize: (id, width) => change([id], { width: Math.round(Math.min(1200, Math.max(32, width))) }),
      reset: () => setChoices(NONE),
    };
  }, [all, choices, setChoices]);
}

export function ColumnsMenu<Row>({
  columns,
  label = "Columns",
}: {
  readonly columns: Columns<Row>;
  readonly label?: string;
}): ReactNode {
  const free = columns.all.filter(({ shown }) => shown !== "always");
  return (
    <Menu position="bottom-end" closeOnItemClick={false}>
      <Menu.Target>
        <Tooltip label={label}>
          <ActionIcon aria-label={label}>
            <Columns3 size={16} />
          </ActionIcon>
        </Tooltip>
      </Menu.Target>
      <Menu.Dropdown mah="70vh" style={{ overflowY: "auto" }}>
        <Menu.Item
          onClick={() =>
            columns.show(
              free.map(({ id }) => id),
              true,
            )
          }
        >
          Show all
        </Menu.Item>
        <Menu.Item onClick={columns.reset}>Back to the usual</Menu.Item>
        <Menu.Divider />
        {free.map(({ id, title }) => (
          <Menu.CheckboxItem
            key={id}
            checked={columns.shown.some((each) => each.id === id)}
            onChange={(checked) => columns.show([id], checked)}
          >
            {title}
          </Menu.CheckboxItem>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
