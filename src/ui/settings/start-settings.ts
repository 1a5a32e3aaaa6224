import { engine } from '../engine/client';
import { useSettings } from './settings';

/** Tells the engine what it needs of the settings, now and whenever they change. */
export function startSettings(): void {
  const send = (): void => {
    const { customFormats, files } = useSettings.getState();
    void engine.configure({ customFormats, knownFiles: files });
  };
  useSettings.subscribe(send);
  send();
}
