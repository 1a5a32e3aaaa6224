import type { ReactNode } from 'react';
import { signOf } from './draw/markers';
import type { Stage } from './frame';

/** A legend entry's colour, in the shape that it has in the lanes. */
export function Sign({ stage: { scene, look }, entry }: { stage: Stage; entry: number }): ReactNode {
  return (
    <svg className="timeline-sign" width={11} height={11} viewBox="-5.5 -5.5 11 11" aria-hidden>
      <polygon points={signOf(scene.legend[entry]).join(' ')} fill={look.fills[entry]} />
    </svg>
  );
}
