import type { ReactNode } from "react";
import { useRoute } from "wouter";
import { Page } from "../../ui/layout.js";
import { Tabs } from "../hardware/parts.js";
import styles from "./messages.module.css";
import MessagesPane from "./messages-pane.js";
import { TrafficPlot } from "./traffic-plot.js";
import { TrafficViewer } from "./traffic-viewer.js";

const PARTS = { "Alerts and notices": "/messages", "Traffic viewer": "/messages/traffic" };

export default function MessagesView(): ReactNode {
  const [showsTraffic] = useRoute("/messages/traffic");
  return (
    <Page title="Messages" beside={<Tabs label="Kinds of message" links={PARTS} />} fills>
      <div className={styles.plot}>
        <TrafficPlot />
      </div>
      <div className={styles.body}>{showsTraffic ? <TrafficViewer /> : <MessagesPane />}</div>
    </Page>
  );
}
