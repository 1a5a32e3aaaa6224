import { useEffect, useEffectEvent } from 'react';

const TAKES_KEYS =
  'input:not([type=checkbox], [type=radio], [type=range]), textarea, select, [role=dialog], [role=menu]';

/** Single-key commands that work anywhere but in a field, menu or dialog. A capital letter means Shift. */
export function useShortcuts(commands: Record<string, () => void>): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent): void => {
    // Many keyboards need AltGr for brackets and the backslash.
    const isModified =
      (event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState('AltGraph');
    if (event.defaultPrevented || isModified) return;
    if (event.target instanceof Element && event.target.closest(TAKES_KEYS)) return;
    const key = event.shiftKey ? event.key.toUpperCase() : event.key.toLowerCase();
    if (!Object.hasOwn(commands, key)) return;
    event.preventDefault();
    commands[key]();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKeyDown(event);
    window.addEventListener('keydown', listener);
    return () => window.removeEventListener('keydown', listener);
  }, []);
}
