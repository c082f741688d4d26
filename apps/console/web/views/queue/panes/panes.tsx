import { ActionIcon, Button, Group, Menu, Text, Tooltip } from "@mantine/core";
import { LayoutPanelTop, type LucideIcon, SquareArrowOutUpRight, X } from "lucide-react";
import { Fragment, lazy, type ReactNode, Suspense } from "react";
import { Panel, Group as Panels, Separator, useDefaultLayout } from "react-resizable-panels";
import { useRemembered } from "../../../ui/remembered.js";
import { Empty, Loading } from "../../../ui/states.js";
import { useStore } from "../../../ui/store.js";
import styles from "../queue.module.css";
import { CheckItem, IconMenu } from "../queue-menus.js";
import { QueuePane } from "../queue-pane.js";
import { detach, detached, putBack } from "./windows.js";

export const HardwarePane = lazy(() => import("../../hardware/hardware-pane.js"));
const MessagesPane = lazy(() => import("../../messages/messages-pane.js"));

const USUAL = { isStacked: true, hardware: true, messages: true };

type Part = { readonly id: string; readonly size?: string; readonly content: ReactNode };

/** Parts with bars between them. Their sizes are remembered for each direction and set of parts. */
function Split({
  name,
  isStacked,
  parts,
}: {
  readonly name: string;
  readonly isStacked: boolean;
  readonly parts: readonly Part[];
}): ReactNode {
  const orientation = isStacked ? "vertical" : "horizontal";
  const panelIds = parts.map(({ id }) => id);
  const { defaultLayout, onLayoutChanged } = useDefaultLayout({
    id: `difx.${name}.${orientation}`,
    panelIds,
    storage: localStorage,
  });
  return (
    <Panels key={`${orientation} ${panelIds}`} {...{ orientation, defaultLayout, onLayoutChanged }}>
      {parts.map(({ id, size, content }, index) => (
        <Fragment key={id}>
          {index > 0 && (
            <Separator className={styles.separator} aria-label={`Size of the ${parts[index - 1]?.id} pane`} />
          )}
          <Panel
            id={id}
            defaultSize={parts.length > 1 ? size : undefined}
            minSize={isStacked ? 90 : 260}
            style={{ height: "100%", overflow: "hidden" }}
          >
            <Suspense fallback={<Loading what="Loading" />}>{content}</Suspense>
          </Panel>
        </Fragment>
      ))}
    </Panels>
  );
}

function PaneButton({
  label,
  Icon,
  onClick,
}: {
  readonly label: string;
  readonly Icon: LucideIcon;
  readonly onClick: () => void;
}): ReactNode {
  return (
    <Tooltip label={label}>
      <ActionIcon aria-label={label} onClick={onClick}>
        <Icon size={16} />
      </ActionIcon>
    </Tooltip>
  );
}

/** The queue, with hardware and messages below it or beside it. */
export function Panes(): ReactNode {
  const [layout, setLayout] = useRemembered("queue.layout", USUAL);
  const away = useStore(detached);
  const change = (changes: Partial<typeof USUAL>): void => setLayout({ ...layout, ...changes });
  const menu = (
    <IconMenu label="Layout" icon={<LayoutPanelTop size={16} />}>
      <CheckItem label="Stacked" checked={layout.isStacked} onChange={() => change({ isStacked: true })} />
      <CheckItem
        label="Side by side"
        checked={!layout.isStacked}
        onChange={() => change({ isStacked: false })}
      />
      <Menu.Divider />
      <CheckItem label="Hardware" checked={layout.hardware} onChange={(hardware) => change({ hardware })} />
      <CheckItem label="Messages" checked={layout.messages} onChange={(messages) => change({ messages })} />
    </IconMenu>
  );
  const detachButton = (pane: "queue" | "hardware"): ReactNode => (
    <PaneButton label={`Detach the ${pane} pane`} Icon={SquareArrowOutUpRight} onClick={() => detach(pane)} />
  );
  const hideButton = (pane: "hardware" | "messages"): ReactNode => (
    <PaneButton label={`Hide the ${pane} pane`} Icon={X} onClick={() => change({ [pane]: false })} />
  );

  const others: Part[] = [];
  if (layout.hardware && !away.has("hardware"))
    others.push({
      id: "hardware",
      content: (
        <HardwarePane
          actions={
            <>
              {detachButton("hardware")}
              {hideButton("hardware")}
            </>
          }
        />
      ),
    });
  if (layout.messages)
    others.push({ id: "messages", content: <MessagesPane actions={hideButton("messages")} /> });
  const parts: Part[] = [];
  if (!away.has("queue"))
    parts.push({
      id: "queue",
      size: "69%",
      content: (
        <QueuePane
          actions={
            <>
              {menu}
              {detachButton("queue")}
            </>
          }
        />
      ),
    });
  if (others.length > 0)
    parts.push({
      id: "others",
      content: <Split name="others" isStacked={!layout.isStacked} parts={others} />,
    });

  return (
    <>
      {away.size > 0 && (
        <Group gap="sm">
          {[...away].map((pane) => (
            <Fragment key={pane}>
              <Text size="sm" c="dimmed">
                The {pane} pane is in a window of its own.
              </Text>
              <Button variant="default" onClick={() => putBack(pane)}>
                Put the {pane} back
              </Button>
            </Fragment>
          ))}
          {away.has("queue") && menu}
        </Group>
      )}
      <div className={styles.panes}>
        {parts.length > 0 ? (
          <Split name="panes" isStacked={layout.isStacked} parts={parts} />
        ) : (
          <Empty title="No pane is here">Put one back, or choose one in the layout menu.</Empty>
        )}
      </div>
    </>
  );
}
