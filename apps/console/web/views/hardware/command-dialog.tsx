import type { NodeState } from "@difx/cluster/core";
import { type CommandInfo, parseUnitCommand, UNIT_COMMANDS } from "@difx/mark5";
import { messageOf } from "@difx/text";
import { Button, Group, Modal, NativeSelect, Stack, TextInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { Note } from "../../ui/tones.js";
import { EFFECTS, sendCommand, whom } from "./node-actions.js";

function read(typed: string): { readonly command?: CommandInfo; readonly problem?: string } {
  try {
    return typed.trim() === "" ? {} : { command: parseUnitCommand(typed) };
  } catch (error) {
    return { problem: messageOf(error) };
  }
}

function isObeyed({ units }: CommandInfo, { kind }: NodeState): boolean {
  return units === "any" || units === kind || (units === "recorder" && kind !== "processor");
}

export function CommandDialog({
  nodes,
  onClose,
}: {
  readonly nodes: readonly NodeState[];
  readonly onClose: () => void;
}): ReactNode {
  const [typed, setTyped] = useState("");
  const { command, problem } = read(typed);
  const suits = (info: CommandInfo): boolean => nodes.some((node) => isObeyed(info, node));
  const choices = UNIT_COMMANDS.filter(suits).map(({ usage, summary }) => ({
    value: usage,
    label: `${usage}: ${summary}`,
  }));
  const send = (): void => {
    onClose();
    void sendCommand(nodes, typed);
  };
  return (
    <Modal opened onClose={onClose} size="lg" title={<b>Send a command to {whom(nodes)}</b>}>
      <form action={send}>
        <Stack gap="sm">
          <NativeSelect
            label="What mk5daemon can do there"
            data={[{ value: "", label: "Choose, or type below" }, ...choices]}
            value={choices.find(({ value }) => value === (command?.usage ?? typed))?.value ?? ""}
            onChange={(event) => setTyped(event.currentTarget.value)}
          />
          <TextInput
            label="Command"
            description="Fill in any words in capitals. An answer comes as a change of state, or among the node's alerts."
            classNames={{ input: "mono" }}
            data-autofocus
            spellCheck={false}
            value={typed}
            error={problem}
            onChange={(event) => setTyped(event.currentTarget.value)}
          />
          {command?.destructive && <Note tone="orange">{EFFECTS[command.effect]}</Note>}
          {command && !suits(command) && <Note tone="blue">This kind of node ignores {command.word}.</Note>}
          <Group justify="flex-end" gap="xs">
            <Button variant="default" onClick={onClose}>
              Cancel
            </Button>
            <Button type="submit" disabled={!command}>
              Send
            </Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}
