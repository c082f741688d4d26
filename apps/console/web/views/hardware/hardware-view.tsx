import type { ReactNode } from "react";
import { Page } from "../../ui/layout.js";

export default function HardwareView(): ReactNode {
  return <Page title="Hardware">{null}</Page>;
}
