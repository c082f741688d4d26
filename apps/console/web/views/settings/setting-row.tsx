import type { SettingAnswer } from "@difx/scheduler/core";
import { ActionIcon, Tooltip } from "@mantine/core";
import { Lock, Undo2 } from "lucide-react";
import { type ReactNode, useId, useState } from "react";
import { useIsOperator } from "../../live/api.js";
import { changeSettings, useSettings } from "../../live/settings.js";
import { confirm } from "../../ui/confirm.js";
import { Note } from "../../ui/tones.js";
import { Control } from "./controls.js";
import { capitalised, labelOf } from "./names.js";
import { RowEditor } from "./row-editor.js";
import { ROW_FORMS } from "./row-forms.js";
import styles from "./settings.module.css";
import { describeValue, isChanged, problemOf } from "./values.js";

const FORGETTING = {
  title: "Forget the database's password?",
  text: "The saved password is never sent to another server. Give it again after this change.",
  verb: "Change and forget",
};

/** A description, whose back quotes mark code. */
function Described({ text }: { readonly text: string }): ReactNode {
  return [...text.split("`").entries()].map(([at, part]) => (at % 2 ? <code key={at}>{part}</code> : part));
}

export function SettingRow({ setting }: { readonly setting: SettingAnswer }): ReactNode {
  const { path, locked, secret, value } = setting;
  const id = useId();
  const [problem, setProblem] = useState<string>();
  const isEditable = useIsOperator() === true && !locked;
  const hasPassword = useSettings()?.database.password !== undefined;
  const [label, form] = [labelOf(path), ROW_FORMS[path]];

  const save = async (next: unknown): Promise<boolean> => {
    const forgets =
      hasPassword && /^database\.(system|host|port)$/.test(path) && (next ?? setting.default) !== value;
    if (forgets && !(await confirm(FORGETTING))) return false;
    try {
      await changeSettings({ [path]: next, ...(forgets && { "database.password": null }) });
      setProblem(undefined);
      return true;
    } catch (error) {
      setProblem(problemOf(setting, error));
      return false;
    }
  };
  const reset = async (): Promise<void> => {
    const names = [value].flat().map(describeValue);
    const question = {
      title: `Put “${label}” back to its default?`,
      text: "This is lost:",
      names,
      verb: "Use the default",
    };
    const isWanted = !(form || secret) || (await confirm(question));
    // The button goes with the value, and must not take the focus with it.
    if (isWanted && (await save(null))) document.getElementById(`${id}-input`)?.focus();
  };

  return (
    <div className={styles.setting} data-changed={isChanged(setting) || undefined}>
      <div style={form && !locked ? { gridColumn: "span 2" } : undefined}>
        <label id={id} htmlFor={`${id}-input`}>
          {label}
        </label>
        <code className={styles.path}>{path}</code>
        <p id={`${id}-about`}>
          <Described text={form?.description ?? setting.description} />
        </p>
      </div>
      <div hidden={form && !locked}>
        {!form &&
          (isEditable ? (
            <Control setting={setting} id={id} save={save} />
          ) : (
            <div className={styles.value}>{describeValue(value)}</div>
          ))}
        {locked && (
          <p className={styles.locked}>
            <Lock size={12} role="img" aria-label="Locked" /> {capitalised(locked)}.
          </p>
        )}
      </div>
      {isEditable && isChanged(setting) && (
        <Tooltip
          label={form ? "Back to the default" : `Back to the default: ${describeValue(setting.default)}`}
        >
          <ActionIcon aria-label={`Default for ${label}`} onClick={() => void reset()}>
            <Undo2 size={15} />
          </ActionIcon>
        </Tooltip>
      )}
      {form && <RowEditor setting={setting} form={form} isEditable={isEditable} />}
      {problem && (
        <div className={styles.rows}>
          <Note tone="red">Not saved. {problem}</Note>
        </div>
      )}
    </div>
  );
}
