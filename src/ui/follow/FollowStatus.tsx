import { Pause, Radio, TriangleAlert } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { IconButton } from '../controls/Button';
import { onDemand } from '../controls/on-demand';
import { type Follow, useFollows } from './follow';

const FollowDialog = onDemand(() => import('./FollowDialog'));

function describe({ isPaused, outcome, failure }: Follow): string {
  if (isPaused) return 'Following is paused';
  if (failure) return `Following, but the file cannot be read: ${failure}`;
  if (outcome === 'halted') return 'Following has halted at the cap';
  return outcome === 'waiting' ? 'Following, and waiting for the rest of a line' : 'Following';
}

/** In a followed file's row: how following goes, and the way to its settings. */
export function FollowStatus({ id }: { id: number }): ReactNode {
  const follow = useFollows((follows) => follows[id]);
  const [isOpen, setOpen] = useState(false);
  if (!follow) return null;
  const isStuck = follow.failure !== undefined || follow.outcome === 'halted';
  const icon = follow.isPaused ? Pause : isStuck ? TriangleAlert : Radio;
  return (
    <>
      <IconButton
        icon={icon}
        label={describe(follow)}
        style={{ color: isStuck ? 'var(--warn)' : 'var(--accent)' }}
        onPress={() => setOpen(true)}
      />

      {isOpen && (
        <FollowDialog id={id} follow={follow} status={describe(follow)} onClose={() => setOpen(false)} />
      )}
    </>
  );
}
