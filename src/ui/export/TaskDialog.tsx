import type { ReactNode } from 'react';
import { Button } from '../controls/Button';
import { Dialog } from '../controls/Dialog';
import type { Task } from './task';

export function TaskDialog({ task: { label, done, cancel } }: { task: Task }): ReactNode {
  return (
    <Dialog title="Export" width={380} onClose={cancel} actions={<Button onPress={cancel}>Cancel</Button>}>
      <label className="export-progress number">
        {label}
        {done === undefined ? '…' : ` ${Math.floor(done * 100)} %`}
        <progress value={done} />
      </label>
    </Dialog>
  );
}
