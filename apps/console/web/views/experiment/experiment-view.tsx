import type { ReactNode } from "react";
import { Page } from "../../ui/layout.js";

export default function ExperimentView(): ReactNode {
  return <Page title="Experiment">{null}</Page>;
}
