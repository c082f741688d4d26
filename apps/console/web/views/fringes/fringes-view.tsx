import type { ReactNode } from "react";
import { Page } from "../../ui/layout.js";

export default function FringesView(): ReactNode {
  return <Page title="Fringes">{null}</Page>;
}
