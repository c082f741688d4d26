import { Button } from "@mantine/core";
import type { ReactNode } from "react";
import { useLocation } from "wouter";
import { ConnectionLight } from "../../ui/connection-light.js";
import { Page } from "../../ui/layout.js";
import { HardwarePane, Panes } from "./panes/panes.js";
import { ownPane, putBack } from "./panes/windows.js";
import { QueuePane } from "./queue-pane.js";

/** A pane in a window of its own, which has no bar to show the connection. */
function Detached({ pane }: { readonly pane: NonNullable<typeof ownPane> }): ReactNode {
  const Pane = pane === "queue" ? QueuePane : HardwarePane;
  const actions = (
    <>
      {pane === "hardware" && <ConnectionLight />}
      <Button variant="default" onClick={() => putBack(pane)}>
        Put back
      </Button>
    </>
  );
  return <Pane actions={actions} />;
}

export default function QueueView(): ReactNode {
  const [path] = useLocation();
  return (
    <Page title={ownPane === "hardware" ? "Hardware" : "Queue"} fills>
      {ownPane ? <Detached pane={ownPane} /> : path === "/queue" ? <QueuePane /> : <Panes />}
    </Page>
  );
}
