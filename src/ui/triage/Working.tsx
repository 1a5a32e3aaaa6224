import type { ReactNode } from 'react';
import { Button } from '../controls/Button';

export function Working(props: { label: string; done: number; onStop(): void }): ReactNode {
  return (
    <div className="triage-note">
      <span className="muted">{props.label}</span>
      <progress aria-label={props.label} value={props.done} />
      <Button look="quiet" onPress={props.onStop}>
        Stop
      </Button>
    </div>
  );
}

export function Stopped(props: { children: string; onResume(): void }): ReactNode {
  return (
    <div className="triage-note">
      <span className="warn-text spacer">{props.children}</span>
      <Button look="quiet" onPress={props.onResume}>
        Resume
      </Button>
    </div>
  );
}
