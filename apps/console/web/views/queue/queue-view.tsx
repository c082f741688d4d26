import type { ReactNode } from "react";
import { Page } from "../../ui/layout.js";

export default function QueueView(): ReactNode {
  return <Page title="Queue">{null}</Page>;
}
