import { Component, type ReactNode } from 'react';
import { messageOf } from '../../model/problem';
import { Button } from '../controls/Button';

/** A fault in one panel must not blank the others. */
export class PanelBoundary extends Component<{ children: ReactNode }, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.failure === undefined) return this.props.children;
    return (
      <div className="empty-note" role="alert">
        <p>This panel failed: {this.state.failure}</p>
        <Button onPress={() => this.setState({ failure: undefined })}>Try again</Button>
      </div>
    );
  }
}
