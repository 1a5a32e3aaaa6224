import type { ReactNode } from 'react';
import type { Scene } from '../../../engine/timeline/scene-types';

interface Props {
  scene: Scene;
  entries: number[];
  /** The entry's key, which outlasts the scene. Empty for all. */
  chosen: string;
  onChoose(key: string): void;
}

export function CategoryChoice({ scene, entries, chosen, onChoose }: Props): ReactNode {
  return (
    <label>
      Category{' '}
      <select value={chosen} onChange={({ target }) => onChoose(target.value)}>
        <option value="">All but messages and instants</option>
        {entries
          .toSorted((a, b) => a - b)
          .map((entry) => (
            <option key={entry} value={scene.legend[entry].key}>
              {scene.legend[entry].name}
            </option>
          ))}
      </select>
    </label>
  );
}

export function entryOfKey({ legend }: Scene, key: string): number | undefined {
  const entry = legend.findIndex((each) => each.key === key);
  return entry < 0 ? undefined : entry;
}
