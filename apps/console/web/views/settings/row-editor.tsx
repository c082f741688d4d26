import type { SettingAnswer } from "@difx/scheduler/core";
import { ActionIcon, Button, Group, NativeSelect, TextInput } from "@mantine/core";
import { Pencil, Plus, X } from "lucide-react";
import { type FormEvent, type ReactNode, useState } from "react";
import { changeSettings } from "../../live/settings.js";
import { PathInput } from "../../ui/path-input.js";
import { Note, StateBadge } from "../../ui/tones.js";
import { labelOf } from "./names.js";
import { type Cell, type Row, type RowForm, readRows } from "./row-forms.js";
import styles from "./settings.module.css";
import { problemOf } from "./values.js";

interface CellProps {
  readonly cell: Cell;
  readonly row: Row;
  readonly number: number;
  readonly takesFocus: boolean;
  readonly onChange: ((text: string) => void) | undefined;
}

function CellInput({ cell, row, number, takesFocus, onChange }: CellProps): ReactNode {
  const { key, title, type, choices, placeholder, tell } = cell;
  const value = row[key] ?? "";
  if (tell || !onChange) return tell?.(row) ?? choices?.[value] ?? (value || placeholder);
  const common = { "aria-label": `${title} in row ${number}`, value, autoFocus: takesFocus };
  if (type === "path") return <PathInput {...common} placeholder={placeholder} onChange={onChange} />;
  if (choices) {
    const data = Object.entries(choices).map(([value, label]) => ({ value, label }));
    return <NativeSelect {...common} data={data} onChange={(event) => onChange(event.currentTarget.value)} />;
  }
  const clean = (text: string): string => (type === "count" ? text.replace(/\D/g, "") : text);
  return (
    <TextInput
      {...common}
      placeholder={placeholder}
      spellCheck={false}
      onChange={(event) => onChange(clean(event.currentTarget.value))}
    />
  );
}

interface Props {
  readonly setting: SettingAnswer;
  readonly form: RowForm;
  readonly isEditable: boolean;
}

export function RowEditor({ setting, form, isEditable }: Props): ReactNode {
  const saved = JSON.stringify(setting.value);
  const [draft, setDraft] = useState<{
    readonly rows: readonly Row[];
    readonly from: string;
    readonly fresh?: number;
  }>();
  const [problem, setProblem] = useState<string>();
  const rows = draft?.rows ?? form.toRows(setting.value);
  const edit = (next: readonly Row[] | undefined, fresh?: number): void => {
    setDraft(next && { rows: next, from: draft ? draft.from : saved, fresh });
    setProblem(undefined);
  };
  const blank = Object.fromEntries(
    form.cells.flatMap(({ key, choices = {} }) =>
      Object.keys(choices)
        .slice(0, 1)
        .map((first) => [key, first]),
    ),
  );
  const save = async (event: FormEvent): Promise<void> => {
    event.preventDefault();
    try {
      await changeSettings({ [setting.path]: readRows(form, rows) });
      edit(undefined);
    } catch (error) {
      setProblem(problemOf(setting, error));
    }
  };
  return (
    <form className={styles.rows} aria-label={labelOf(setting.path)} onSubmit={(event) => void save(event)}>
      {rows.length > 0 && (
        <table>
          <thead>
            <tr>
              {form.cells.map(({ key, title, width }) => (
                <th key={key} scope="col" style={{ width }}>
                  {title}
                </th>
              ))}
              {isEditable && <td style={{ width: 28 }} />}
            </tr>
          </thead>
          <tbody>
            {[...rows.entries()].map(([at, row]) => (
              <tr key={at}>
                {form.cells.map((cell) => (
                  <td key={cell.key}>
                    <CellInput
                      cell={cell}
                      row={row}
                      number={at + 1}
                      takesFocus={draft?.fresh === at && cell === form.cells[0]}
                      onChange={
                        isEditable ? (text) => edit(rows.with(at, { ...row, [cell.key]: text })) : undefined
                      }
                    />
                  </td>
                ))}
                {isEditable && (
                  <td>
                    <ActionIcon
                      display="flex"
                      aria-label={`Remove row ${at + 1}`}
                      onClick={() => edit(rows.toSpliced(at, 1))}
                    >
                      <X size={15} />
                    </ActionIcon>
                  </td>
                )}
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {problem && <Note tone="red">{problem}</Note>}
      {draft && draft.from !== saved && (
        <Note tone="orange">This was changed elsewhere meanwhile. Saving writes over that change.</Note>
      )}
      {!isEditable && rows.length === 0 && "None"}
      {isEditable && (
        <Group gap="xs">
          <Button
            variant="default"
            mr="auto"
            leftSection={<Plus size={14} />}
            onClick={() => edit([...rows, blank], rows.length)}
          >
            Add a row
          </Button>
          {draft && (
            <>
              <StateBadge tone="yellow" icon={Pencil}>
                Edited
              </StateBadge>
              <Button variant="default" onClick={() => edit(undefined)}>
                Discard
              </Button>
              <Button type="submit">Save</Button>
            </>
          )}
        </Group>
      )}
    </form>
  );
}
