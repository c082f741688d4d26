import type { NodeState } from "@difx/cluster/core";
import { Menu } from "@mantine/core";
import { createContext, type ReactNode, use, useState } from "react";
import { Link } from "wouter";
import { AddDialog } from "./add-dialog.js";
import { CommandDialog } from "./command-dialog.js";
import { moduleHref } from "./module-cells.js";
import { isRemovable, removeNodes, sendCommand, setIgnored, whom } from "./node-actions.js";

type Nodes = readonly NodeState[];
type Dialog = { readonly command: Nodes } | { readonly add: NodeState | undefined };

/** The recorders' menus open in the corner where notifications appear. */
const OVER_NOTIFICATIONS = 500;

/** Opens a dialog, which outlives the row that asked for it. */
export const OpenDialog = createContext<(dialog: Dialog) => void>(() => undefined);

export function NodeDialogs({ children }: { readonly children: ReactNode }): ReactNode {
  const [dialog, setDialog] = useState<Dialog>();
  const close = (): void => setDialog(undefined);
  return (
    <OpenDialog value={setDialog}>
      {children}
      {dialog && "command" in dialog && <CommandDialog nodes={dialog.command} onClose={close} />}
      {dialog && "add" in dialog && <AddDialog name={dialog.add?.name} onClose={close} />}
    </OpenDialog>
  );
}

function ModuleItems({ node: { kind, slots } }: { readonly node: NodeState }): ReactNode {
  const held = kind === "mark5" ? slots.filter(({ module }) => module) : [];
  return held.map(({ slot, module = "" }) => (
    <div key={slot} role="presentation">
      <Menu.Item component={Link} href={moduleHref(module)}>
        S.M.A.R.T. of {module}
      </Menu.Item>
      <Menu.Item component={Link} href={`${moduleHref(module)}/directory`}>
        Directory of {module}
      </Menu.Item>
      <Menu.Divider />
    </div>
  ));
}

function Items({ nodes }: { readonly nodes: Nodes }): ReactNode {
  const open = use(OpenDialog);
  const only = nodes.length === 1 ? nodes[0] : undefined;
  /** An item for those of the nodes that it suits. It names them if they are not all. */
  const item = (
    verb: string,
    suits: (node: NodeState) => boolean,
    act: (some: Nodes) => unknown,
    ending = "…",
  ): ReactNode => {
    const some = nodes.filter(suits);
    return (
      some.length > 0 && (
        <Menu.Item onClick={() => act(some)}>
          {some.length < nodes.length ? `${verb} ${whom(some)}` : verb}
          {ending}
        </Menu.Item>
      )
    );
  };
  return (
    <>
      {only && <ModuleItems node={only} />}
      {item(
        "Ignore",
        ({ ignored }) => !ignored,
        (some) => setIgnored(some, true),
        "",
      )}
      {item(
        "Stop ignoring",
        ({ ignored }) => ignored,
        (some) => setIgnored(some, false),
        "",
      )}
      {only?.added && <Menu.Item onClick={() => open({ add: only })}>Edit…</Menu.Item>}
      {item("Remove", isRemovable, removeNodes)}
      <Menu.Divider />
      {item("Send a command", Boolean, (command) => open({ command }))}
      {item("Reset", Boolean, (some) => sendCommand(some, "ResetMark5"))}
      {item("Reboot", Boolean, (some) => sendCommand(some, "Reboot"))}
      {item("Power off", Boolean, (some) => sendCommand(some, "Poweroff"))}
    </>
  );
}

/** What can be done with some nodes. `children` is the button. */
export function NodeMenu({
  nodes,
  children,
}: {
  readonly nodes: Nodes;
  readonly children: ReactNode;
}): ReactNode {
  return (
    <Menu position="bottom-end" zIndex={OVER_NOTIFICATIONS}>
      <Menu.Target>{children}</Menu.Target>
      <Menu.Dropdown miw={180}>
        <Items nodes={nodes} />
      </Menu.Dropdown>
    </Menu>
  );
}
