import type { ReactNode } from "react";
import { Page } from "../../ui/layout.js";

export default function MessagesView(): ReactNode {
  return <Page title="Messages">{null}</Page>;
}
