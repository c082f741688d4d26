import { messageOf } from "@difx/text";
import { Button } from "@mantine/core";
import { Component, type ReactNode } from "react";
import { Empty } from "../ui/states.js";

type Props = { readonly path: string; readonly children: ReactNode };
type State = { readonly path: string; readonly fault?: string | undefined };

/** Keeps a view that fails, or whose code went with an upgrade, from taking the whole console with it. */
export class FaultBoundary extends Component<Props, State> {
  override state: State = { path: this.props.path };

  static getDerivedStateFromError(error: unknown): Partial<State> {
    return { fault: messageOf(error) };
  }

  static getDerivedStateFromProps({ path }: Props, state: State): State {
    return path === state.path ? state : { path, fault: undefined };
  }

  override render(): ReactNode {
    if (this.state.fault === undefined) return this.props.children;
    return (
      <Empty
        title="This view cannot be shown"
        action={<Button onClick={() => location.reload()}>Reload the console</Button>}
      >
        Jobs are not affected. {this.state.fault}
      </Empty>
    );
  }
}
