import { type SavedFilter, useSettings } from '../settings/settings';

/** The typed filter and the saved ones that are on. The typed one comes first, so its mistakes keep their place. */
export function effectiveFilter(typed: string, saved: SavedFilter[]): string {
  return [typed, ...saved.filter(({ enabled }) => enabled).map(({ filter }) => filter)].join('\n');
}

export function switchOffSavedFilters(): void {
  const { savedFilters } = useSettings.getState();
  if (!savedFilters.some(({ enabled }) => enabled)) return;
  useSettings.setState({ savedFilters: savedFilters.map((saved) => ({ ...saved, enabled: false })) });
}
