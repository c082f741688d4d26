import type { HostAnswer, SettingAnswer } from "@difx/scheduler/core";
import { NativeSelect, Switch, Text, TextInput } from "@mantine/core";
import { Pencil } from "lucide-react";
import { type FormEvent, type KeyboardEvent, type ReactNode, useState } from "react";
import { useAnswer } from "../../live/api.js";
import { useLive } from "../../live/state.js";
import { PathInput } from "../../ui/path-input.js";
import { StateBadge } from "../../ui/tones.js";
import { describeValue, isHostPath, readText, textOf } from "./values.js";

export interface ControlProps {
  readonly setting: SettingAnswer;
  /** That of the label and, with `-about`, of the description. */
  readonly id: string;
  /** Resolves to whether it was saved. `null` is the default. */
  readonly save: (value: unknown) => Promise<boolean>;
}

function namedBy(id: string): { id: string; "aria-labelledby": string; "aria-details": string } {
  return { id: `${id}-input`, "aria-labelledby": id, "aria-details": `${id}-about` };
}

/** The host as it is with the chosen version of DiFX. */
export function useHost(): ReturnType<typeof useAnswer<HostAnswer>> {
  return useAnswer("/host", { revision: useLive(({ service }) => service.settingsRevision) });
}

function placeholderOf({ secret, value, default: usual, type }: SettingAnswer): string {
  if (secret && value !== undefined) return "Set, and hidden";
  if (type === "list") return "None; put commas between";
  return usual === undefined ? "Unset" : "";
}

/** It shows that it has been edited until Enter saves it or Escape puts it back. */
function TextControl({ setting, id, save }: ControlProps): ReactNode {
  const [draft, setDraft] = useState<string>();
  const saved = textOf(setting);
  const isNumber = setting.type === "integer" || setting.type === "number";
  const reading = draft === undefined ? undefined : readText(setting, draft);
  const edit = (text: string): void => {
    if (!isNumber || /^[-+.\de\s]*$/i.test(text)) setDraft(text === saved ? undefined : text);
  };
  const submit = async (event: FormEvent): Promise<void> => {
    event.preventDefault();
    if (reading && reading.problem === undefined && (await save(reading.value)))
      setDraft((now) => (now === draft ? undefined : now));
  };
  const common = {
    ...namedBy(id),
    value: draft ?? saved,
    placeholder: placeholderOf(setting),
    error: reading?.problem,
    onKeyDown: ({ key }: KeyboardEvent) => key === "Escape" && setDraft(undefined),
  };
  const unit = setting.name.endsWith("Seconds") ? "s" : setting.name.endsWith("Percent") ? "%" : undefined;
  return (
    <form onSubmit={(event) => void submit(event)}>
      {isHostPath(setting) ? (
        <PathInput {...common} onChange={edit} />
      ) : (
        <TextInput
          {...common}
          type={setting.secret ? "password" : "text"}
          autoComplete={setting.secret ? "new-password" : "off"}
          inputMode={isNumber ? "decimal" : undefined}
          spellCheck={false}
          styles={isNumber ? { wrapper: { width: 140 } } : undefined}
          rightSection={
            unit && (
              <Text size="xs" c="dimmed">
                {unit}
              </Text>
            )
          }
          onChange={(event) => edit(event.currentTarget.value)}
        />
      )}
      {reading && reading.problem === undefined && (
        <Text component="div" mt={4}>
          <StateBadge tone="yellow" icon={Pencil}>
            Edited. Enter saves, Escape undoes
          </StateBadge>
        </Text>
      )}
    </form>
  );
}

function ChoiceControl({
  setting,
  id,
  save,
  choices,
}: ControlProps & { readonly choices: readonly unknown[] }): ReactNode {
  const all = [...new Set([setting.default, ...choices, setting.value])];
  return (
    <NativeSelect
      {...namedBy(id)}
      w="fit-content"
      miw={140}
      data={all.map((choice, index) => ({ value: String(index), label: describeValue(choice) }))}
      value={String(all.indexOf(setting.value))}
      onChange={(event) => void save(all[Number(event.currentTarget.value)] ?? null)}
    />
  );
}

function VersionControl(props: ControlProps): ReactNode {
  return <ChoiceControl {...props} choices={useHost().data?.versions ?? []} />;
}

export function Control(props: ControlProps): ReactNode {
  const { setting, id, save } = props;
  if (setting.path === "difx.version") return <VersionControl {...props} />;
  if (setting.choices) return <ChoiceControl {...props} choices={setting.choices} />;
  if (setting.type !== "boolean") return <TextControl {...props} />;
  if (setting.default === undefined) return <ChoiceControl {...props} choices={[true, false]} />;
  return (
    <Switch
      {...namedBy(id)}
      size="sm"
      mt={5}
      label={describeValue(setting.value)}
      checked={setting.value === true}
      onChange={(event) => void save(event.currentTarget.checked)}
    />
  );
}
