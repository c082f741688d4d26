import type { ReactNode } from "react";
import { Link, useRoute } from "wouter";
import { Page } from "../../ui/layout.js";
import tabs from "../job/job.module.css";
import styles from "./messages.module.css";
import MessagesPane from "./messages-pane.js";
import { TrafficPlot } from "./traffic-plot.js";
import { TrafficViewer } from "./traffic-viewer.js";

export default function MessagesView(): ReactNode {
  const [showsTraffic] = useRoute("/messages/traffic");
  return (
    <Page title="Messages" fills>
      <nav className={tabs.tabs} aria-label="Kinds of message">
        <Link href="/messages" aria-current={showsTraffic ? undefined : "page"}>
          Alerts and notices
        </Link>
        <Link href="/messages/traffic" aria-current={showsTraffic ? "page" : undefined}>
          Traffic viewer
        </Link>
      </nav>
      <div className={styles.plot}>
        <TrafficPlot />
      </div>
      <div className={styles.body}>{showsTraffic ? <TrafficViewer /> : <MessagesPane />}</div>
    </Page>
  );
}
