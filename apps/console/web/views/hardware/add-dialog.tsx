import { type AddedNode, type NodeKind, sameNode } from "@difx/cluster/core";
import { messageOf } from "@difx/text";
import { Button, Group, Modal, NativeSelect, NumberInput, Stack, Text, TextInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { api, tellDone } from "../../live/api.js";
import { useSettings } from "../../live/settings.js";
import { Note } from "../../ui/tones.js";
import { KIND_NAMES } from "./module-cells.js";

const SLOTS = { processor: [], mark5: ["Bank A", "Bank B"], mark6: ["Slot 1", "Slot 2", "Slot 3", "Slot 4"] };

/** Adds a node by hand or, given its `name`, changes one that was. */
export function AddDialog({
  name,
  onClose,
}: {
  readonly name: string | undefined;
  readonly onClose: () => void;
}): ReactNode {
  const saved = useSettings()?.cluster.added.find((each) => name !== undefined && sameNode(each.name, name));
  const [node, setNode] = useState<AddedNode>(saved ?? { name: name ?? "" });
  const [problem, setProblem] = useState<string>();
  const { kind = "processor" } = node;
  const modules = Array.from(
    { ...node.modules, length: Math.max(SLOTS[kind].length, node.modules?.length ?? 0) },
    (vsn) => vsn ?? "",
  );
  const save = async (): Promise<void> => {
    try {
      const held = modules.some(Boolean) ? modules : undefined;
      await api.post("/nodes", { ...node, name: node.name.trim(), kind, modules: held });
      tellDone(`${name ? "Changed" : "Added"} ${node.name}`);
      onClose();
    } catch (error) {
      setProblem(messageOf(error));
    }
  };
  return (
    <Modal opened onClose={onClose} title={<b>{name ? `Edit ${name}` : "Add a node"}</b>}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          void save();
        }}
      >
        <Stack gap="sm">
          <Text size="xs" c="dimmed">
            A node that runs mk5daemon appears by itself. Add one that does not, so that jobs can use it.
          </Text>
          <TextInput
            label="Host name"
            data-autofocus
            disabled={name !== undefined}
            spellCheck={false}
            value={node.name}
            onChange={(event) => setNode({ ...node, name: event.currentTarget.value })}
          />
          <Group grow>
            <NativeSelect
              label="Kind"
              data={Object.entries(KIND_NAMES).map(([value, label]) => ({ value, label }))}
              value={kind}
              onChange={(event) =>
                setNode({ ...node, kind: event.currentTarget.value as NodeKind, modules: [] })
              }
            />
            <NumberInput
              label="Cores"
              hideControls
              min={1}
              max={65_536}
              allowDecimal={false}
              allowNegative={false}
              value={node.cores ?? ""}
              onChange={(cores) => setNode({ ...node, cores: cores === "" ? undefined : Number(cores) })}
            />
          </Group>
          {kind !== "processor" && (
            <Group grow>
              {SLOTS[kind].map((slot, index) => (
                <TextInput
                  key={slot}
                  label={slot}
                  placeholder="Empty"
                  value={modules[index]}
                  onChange={(event) =>
                    setNode({ ...node, modules: modules.with(index, event.currentTarget.value.trim()) })
                  }
                />
              ))}
            </Group>
          )}
          {problem && <Note tone="red">{problem}</Note>}
          <Group justify="flex-end" gap="xs">
            <Button variant="default" onClick={onClose}>
              Cancel
            </Button>
            <Button type="submit" disabled={node.name.trim() === "" || (kind === "processor" && !node.cores)}>
              {name ? "Save" : "Add"}
            </Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}
