import type { ReactNode } from "react";
import { Page } from "../../ui/layout.js";

export default function SettingsView(): ReactNode {
  return <Page title="Settings">{null}</Page>;
}
