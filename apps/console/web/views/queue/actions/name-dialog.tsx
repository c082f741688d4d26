import type { ListsAnswer } from "@difx/scheduler/core";
import { Button, Group, TextInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { api, useAnswer } from "../../../live/api.js";
import { idsOf, listing } from "../model/listing.js";
import type { GroupRow } from "../model/rows.js";
import { FormDialog } from "./dialogs.js";

/** So that a type which the operator has made up is offered for other passes. */
function typesInUse(): string[] {
  return listing().tree.experiments.flatMap(({ passes }) => passes.flatMap(({ pass }) => pass?.type ?? []));
}

/** Renames an experiment or a pass, or sets a pass's type. */
export default function NameDialog({
  group,
  field,
}: {
  readonly group: GroupRow;
  readonly field: "name" | "type";
}): ReactNode {
  const isType = field === "type";
  const [typed, setTyped] = useState(group[field] ?? "");
  const lists = useAnswer<ListsAnswer>("/database/lists", { enabled: isType }).data;
  const isFixed = isType && lists?.from === "database";
  const types = [...new Set([...(lists?.passTypes ?? []), ...(isFixed ? [] : typesInUse())])];
  const isKnown = types.some((type) => type.toLowerCase() === typed.trim().toLowerCase());
  const typeHint = isFixed ? "choose one of the database's" : "choose one, or type your own";
  const ids = idsOf(group.passes.flatMap(({ jobs }) => jobs));
  const body = { ids, [isType ? "passType" : `${group.kind}Name`]: typed.trim() };
  return (
    <FormDialog
      title={isType ? `Set the type of ${group.name}` : `Rename ${group.name}`}
      verb={isType ? "Set type" : "Rename"}
      failure={`The ${group.kind} was not changed`}
      isReady={isFixed ? isKnown : typed.trim() !== ""}
      submit={() => api.call("PATCH", "/jobs", { body })}
    >
      <TextInput
        data-autofocus
        label={isType ? "Type" : "Name"}
        description={isType ? `Only a label: ${typeHint}.` : "Nothing is renamed on disk."}
        maxLength={group.kind === "pass" ? 30 : 20}
        value={typed}
        onChange={({ currentTarget }) => setTyped(currentTarget.value)}
      />
      {isType && (
        <Group gap={6}>
          {types.map((type) => (
            <Button key={type} variant="default" size="compact-xs" onClick={() => setTyped(type)}>
              {type}
            </Button>
          ))}
        </Group>
      )}
    </FormDialog>
  );
}
