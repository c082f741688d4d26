import { FlaskConical, Unplug } from "lucide-react";
import type { ReactNode } from "react";
import { useConnection, useLive } from "../live/state.js";
import { formatClock } from "../ui/format.js";
import styles from "./shell.module.css";

function Lost(): ReactNode {
  const since = useLive(({ now }) => now);
  return (
    <div className={styles.banner} data-tone="red" role="alert">
      <Unplug size={14} aria-hidden />
      The connection to the scheduler is lost, so this shows {formatClock(since)} UTC. Running jobs go on.
      Trying again every second.
    </div>
  );
}

export function Banners(): ReactNode {
  const { connection } = useConnection();
  const { simulated, host } = useLive(({ service }) => service);
  return (
    <>
      {simulated && (
        <div className={styles.banner} data-tone="blue">
          <FlaskConical size={14} aria-hidden />
          This cluster is simulated. No real data are correlated.
        </div>
      )}
      {connection === "lost" && <Lost />}
      {connection === "connected" && !host.connected && (
        <div className={styles.banner} data-tone="orange" role="alert">
          <Unplug size={14} aria-hidden />
          The guiServer at {host.address} does not answer. The queue waits for it; check that it is running.
        </div>
      )}
    </>
  );
}
