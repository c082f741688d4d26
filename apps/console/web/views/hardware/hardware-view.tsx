import { lazy, type ReactNode } from "react";
import { Redirect, Route, Switch } from "wouter";
import { ModulePage } from "./module-page.js";
import { NodeDialogs } from "./node-menu.js";
import { Overview } from "./overview.js";

const NodePage = lazy(() => import("./node-page.js"));

export default function HardwareView(): ReactNode {
  return (
    <NodeDialogs>
      <Switch>
        <Route path="/hardware">
          <Overview of="nodes" />
        </Route>
        <Route path="/hardware/modules">
          <Overview of="modules" />
        </Route>
        <Route path="/hardware/nodes/:name">{({ name }) => <NodePage name={name} />}</Route>
        <Route path="/hardware/modules/:vsn">{({ vsn }) => <ModulePage typed={vsn} part="smart" />}</Route>
        <Route path="/hardware/modules/:vsn/directory">
          {({ vsn }) => <ModulePage typed={vsn} part="directory" />}
        </Route>
        <Redirect to="/hardware" replace />
      </Switch>
    </NodeDialogs>
  );
}
