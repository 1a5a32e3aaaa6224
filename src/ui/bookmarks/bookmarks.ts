import { useEngineState } from '../state/engine-state';
import { type Bookmark, useSettings } from '../settings/settings';

export function useBookmark(file: number, offset: number): Bookmark | undefined {
  const fingerprint = useEngineState(({ files }) => files.find(({ id }) => id === file)?.fingerprint ?? '');
  return useSettings(({ files }) => files[fingerprint]?.bookmarks.find((each) => each.offset === offset));
}

export function toggleBookmark(file: number, offset: number): void {
  const summary = useEngineState.getState().files.find(({ id }) => id === file);
  if (!summary) return;
  useSettings.setState(({ files }) => {
    const known = files[summary.fingerprint] ?? { ...summary.settings, name: summary.name, bookmarks: [] };
    const others = known.bookmarks.filter((each) => each.offset !== offset);
    const bookmarks = others.length < known.bookmarks.length ? others : [...others, { offset, note: '' }];
    return { files: { ...files, [summary.fingerprint]: { ...known, bookmarks } } };
  });
}
