import type { ReactNode } from "react";
import { Page } from "../../ui/layout.js";

export default function JobView(): ReactNode {
  return <Page title="Job">{null}</Page>;
}
