import type { ReactNode } from "react";
import { Card } from "../../ui/layout.js";

/** For the main view. `actions` go in its head. */
export default function HardwarePane({ actions }: { readonly actions?: ReactNode }): ReactNode {
  return (
    <Card title="Hardware" actions={actions} fills flush>
      {null}
    </Card>
  );
}
