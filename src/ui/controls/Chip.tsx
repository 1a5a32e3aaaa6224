import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from './Button';

/** Something in effect that one press undoes. */
export function Chip(props: { children: string; removeLabel: string; onRemove(): void }): ReactNode {
  return (
    <span className="chip">
      <span className="clipped" title={props.children}>
        {props.children}
      </span>
      <IconButton icon={X} label={props.removeLabel} onPress={props.onRemove} />
    </span>
  );
}
