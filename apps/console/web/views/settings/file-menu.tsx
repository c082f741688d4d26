import type { SettingAnswer } from "@difx/scheduler/core";
import type { SettingPath } from "@difx/settings/core";
import { Button, Menu } from "@mantine/core";
import { ChevronDown } from "lucide-react";
import { type ChangeEvent, type ReactNode, useRef, useState } from "react";
import { api, attempt, reread, tellDone, useIsOperator } from "../../live/api.js";
import { changeSettings } from "../../live/settings.js";
import { confirm } from "../../ui/confirm.js";
import { saveAs } from "../../ui/download.js";
import { formatCount } from "../../ui/format.js";
import { ImportDialog, type Offer, offerFile } from "./import-dialog.js";
import { fullLabelOf } from "./names.js";
import { describeValue, isChanged } from "./values.js";

async function download(): Promise<void> {
  const { text, withheld } = await api.get<{ text: string; withheld: SettingPath[] }>("/settings/export");
  saveAs("settings.json", text, "application/json");
  if (withheld.length > 0) tellDone(`Saved without the secrets: ${withheld.map(fullLabelOf).join("; ")}`);
}

async function resetAll(changed: readonly SettingAnswer[]): Promise<void> {
  const count = formatCount(changed.length, "setting");
  const question = {
    title: `Put ${count} back to the defaults?`,
    text: "These values are lost. Locked settings stay as they are. To keep a copy, use Save as first.",
    names: changed.map(({ path, value }) => `${path} = ${describeValue(value)}`),
    verb: "Use the defaults",
  };
  if (!(await confirm(question))) return;
  await changeSettings(Object.fromEntries(changed.map(({ path }) => [path, null])));
  tellDone(`Put ${count} back to the defaults`);
}

async function reload(): Promise<void> {
  await api.post("/settings/reload").finally(() => reread("/settings"));
  tellDone("The file has been read again");
}

export function FileMenu({ settings }: { readonly settings: readonly SettingAnswer[] }): ReactNode {
  const chooser = useRef<HTMLInputElement>(null);
  const [offer, setOffer] = useState<Offer>();
  const changed = settings.filter((setting) => isChanged(setting) && !setting.locked);
  const choose = (accept: string): void => {
    if (chooser.current) Object.assign(chooser.current, { accept, value: "" }).click();
  };
  const open = async ({ currentTarget: { files } }: ChangeEvent<HTMLInputElement>): Promise<void> => {
    const file = files?.[0];
    if (file) setOffer(await attempt(`${file.name} cannot be used`, () => offerFile(file)));
  };
  if (!useIsOperator()) return null;
  return (
    <>
      <Menu position="bottom-end">
        <Menu.Target>
          <Button variant="default" rightSection={<ChevronDown size={14} />}>
            File
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Item onClick={() => choose(".json")}>Open…</Menu.Item>
          <Menu.Item onClick={() => choose(".xml")}>Import a guiSettings.xml…</Menu.Item>
          <Menu.Item onClick={() => void attempt("The settings were not downloaded", download)}>
            Save as…
          </Menu.Item>
          <Menu.Item onClick={() => void attempt("Reading the file again failed", reload)}>
            Read the service's file again
          </Menu.Item>
          <Menu.Divider />
          <Menu.Item
            disabled={changed.length === 0}
            onClick={() => void attempt("Nothing was changed", () => resetAll(changed))}
          >
            Back to the defaults…
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
      <input ref={chooser} type="file" hidden onChange={(event) => void open(event)} />
      {offer && <ImportDialog offer={offer} onClose={() => setOffer(undefined)} />}
    </>
  );
}
