import type { ImportAnswer } from "@difx/scheduler/core";
import { Button, Group, Modal, Stack, Text, Title } from "@mantine/core";
import type { ReactNode } from "react";
import { api, attempt, reread, tellDone } from "../../live/api.js";
import { formatCount } from "../../ui/format.js";
import { Listing } from "./listing.js";
import { capitalised, fullLabelOf } from "./names.js";
import { describeValue } from "./values.js";

export interface Offer {
  readonly name: string;
  readonly content: string;
  readonly plan: ImportAnswer;
}

const MOST_BYTES = 2 ** 20;

/** Asks what a file would change. It goes as bytes, so that the service can tell its encoding. */
export async function offerFile(file: File): Promise<Offer> {
  if (file.size > MOST_BYTES) throw new Error("It is over 1 MiB, which no settings file is.");
  const bytes = new Uint8Array(await file.arrayBuffer());
  const body = {
    name: file.name.slice(-200),
    content: btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")),
  };
  return { ...body, plan: await api.post("/settings/import", body) };
}

export function ImportDialog({
  offer: { plan, ...file },
  onClose,
}: {
  readonly offer: Offer;
  readonly onClose: () => void;
}): ReactNode {
  const { format, changes, refused, leftOut } = plan;
  const apply = async (): Promise<void> => {
    const done = await attempt("Nothing was changed", () =>
      api.post<ImportAnswer>("/settings/import", { ...file, apply: true }),
    );
    if (!done) return;
    await reread("/settings");
    tellDone(`Changed ${formatCount(done.changes.length, "setting")}`);
    onClose();
  };
  const reasons = [...new Set(leftOut.map(({ reason }) => reason))].map((reason) => [
    capitalised(reason),
    leftOut.flatMap((each) => (each.reason === reason ? each.element : [])).join(", "),
  ]);
  return (
    <Modal opened onClose={onClose} size={1000} title={<b>Take the settings from {file.name}?</b>}>
      <Stack gap="sm">
        <Text size="sm">
          {format === "settings"
            ? "Settings that this file does not have go back to their defaults. Secrets that it does not have are kept."
            : "This is a file of the Java GUI. Settings that it does not have stay as they are."}
          {changes.length === 0 && " It changes nothing here."}
        </Text>
        <Stack
          gap="sm"
          mah="60vh"
          style={{ overflowY: "auto" }}
          tabIndex={0}
          role="group"
          aria-label="What the file holds"
        >
          {changes.length > 0 && (
            <Listing
              label="Changes"
              columns={{ Setting: "36%", Now: "32%", "From the file": "32%" }}
              rows={changes.map(({ path, from, to }) => [
                fullLabelOf(path),
                describeValue(from),
                describeValue(to),
              ])}
            />
          )}
          {refused.length > 0 && (
            <>
              <Title order={3}>{formatCount(refused.length, "setting")} cannot be changed here</Title>
              <Listing
                label="Not changed"
                columns={{ Setting: "36%", "From the file": "24%", Why: "40%" }}
                rows={refused.map(({ path, to, reason }) => [
                  fullLabelOf(path),
                  describeValue(to),
                  capitalised(reason),
                ])}
              />
            </>
          )}
          {leftOut.length > 0 && (
            <>
              <Title order={3}>{formatCount(leftOut.length, "part")} of the file left out</Title>
              <Listing label="Left out" columns={{ Why: "36%", Parts: "64%" }} rows={reasons} />
            </>
          )}
        </Stack>
        <Group justify="flex-end" gap="xs">
          <Button variant="default" data-autofocus onClick={onClose}>
            Cancel
          </Button>
          <Button disabled={changes.length === 0} onClick={() => void apply()}>
            Change {formatCount(changes.length, "setting")}
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}
