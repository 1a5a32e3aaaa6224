import type { KeyHelp } from '../keys/key-list';

export const TIMELINE_KEYS: KeyHelp[] = [];
