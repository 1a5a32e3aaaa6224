import type { KeyHelp } from '../keys/key-list';

export const TIMELINE_KEYS: KeyHelp[] = [
  [['W', 'S'], 'Zoom in, out'],
  [['A', 'D'], 'Pan left, right'],
  [['Z', '0', 'U'], 'Zoom to the selection, show all, undo zoom'],
  [['Y'], 'Go to the lanes, where the keys below work'],
  [['↑', '↓'], 'Previous, next lane'],
  [['←', '→'], 'Previous, next record in the lane'],
  [['Ctrl+←', 'Ctrl+→'], 'Move the cursor'],
  [['Shift+←', 'Shift+→'], 'Choose a range from the cursor'],
  [['Enter'], 'Choose the selected state’s time as the range'],
  [[',', '.'], 'Go to the start, end of a state or arrow'],
  [['R'], 'Start or end the ruler at the cursor'],
  [['C', 'P', 'H'], 'Collapse the group, pin, hide the lane'],
  [['Esc'], 'Clear the ruler, range, cursor'],
];
