import { lazy, type ReactNode, Suspense } from "react";
import { Link, Route, Switch, useLocation } from "wouter";
import { useConnection } from "../live/state.js";
import { Confirmations } from "../ui/confirm.js";
import { Empty, Loading } from "../ui/states.js";
import QueueView from "../views/queue/queue-view.js";
import { Banners } from "./banners.js";
import { Bar } from "./bar.js";
import { FaultBoundary } from "./fault-boundary.js";
import styles from "./shell.module.css";
import { SignIn } from "./sign-in.js";

// The queue is the first screen, and is not kept waiting for a second request.
const JobView = lazy(() => import("../views/job/job-view.js"));
const ExperimentView = lazy(() => import("../views/experiment/experiment-view.js"));
const FringesView = lazy(() => import("../views/fringes/fringes-view.js"));
const HardwareView = lazy(() => import("../views/hardware/hardware-view.js"));
const MessagesView = lazy(() => import("../views/messages/messages-view.js"));
const SettingsView = lazy(() => import("../views/settings/settings-view.js"));

/** A pane in a window of its own has no bar. It stays so as the operator moves about in it. */
const isDetached = new URLSearchParams(location.search).has("detached");

function Views(): ReactNode {
  return (
    <Switch>
      <Route path="/" component={QueueView} />
      <Route path="/queue" component={QueueView} />
      <Route path="/jobs/:id/*?" component={JobView} />
      <Route path="/experiment/*?" component={ExperimentView} />
      <Route path="/fringes/*?" component={FringesView} />
      <Route path="/hardware/*?" component={HardwareView} />
      <Route path="/messages/*?" component={MessagesView} />
      <Route path="/settings/*?" component={SettingsView} />
      <Route>
        <Empty title="There is no such page">
          <Link href="/">Go to the queue</Link>
        </Empty>
      </Route>
    </Switch>
  );
}

export function App(): ReactNode {
  const { connection, hasState } = useConnection();
  const [path] = useLocation();
  if (connection === "refused") return <SignIn />;
  if (!hasState) {
    const what =
      connection === "lost"
        ? "The scheduler does not answer. Check that it is running; trying again"
        : "Connecting";
    return (
      <main className={styles.shell}>
        <Loading what={what} />
      </main>
    );
  }
  return (
    <div className={styles.shell}>
      <a className={styles.skip} href="#main">
        Skip to the content
      </a>
      <header>
        {!isDetached && <Bar />}
        <Banners />
      </header>
      <main id="main" tabIndex={-1} className={styles.main}>
        <FaultBoundary path={path}>
          <Suspense fallback={<Loading what="Loading" />}>
            <Views />
          </Suspense>
        </FaultBoundary>
      </main>
      <Confirmations />
    </div>
  );
}
