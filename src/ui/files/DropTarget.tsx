import { FolderOpen } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { openTransferred } from './dropped-files';
import './files.css';
import { openText } from './open-files';

function carriesFiles(data: DataTransfer | null): data is DataTransfer {
  return Boolean(data?.types?.includes('Files') || data?.files?.length);
}

function onPaste(event: ClipboardEvent): void {
  const { target, clipboardData } = event;
  const isForControl = target instanceof Element && target.closest('input, textarea, [role=dialog]');
  if (!clipboardData || isForControl) return;
  const text = clipboardData.getData('text/plain');
  // A spreadsheet puts a picture of the copied cells beside their text.
  const hasFiles = Array.from(clipboardData.files).some(({ type }) => !text || !type.startsWith('image/'));
  if (hasFiles) openTransferred(clipboardData);
  else if (text.trim() !== '') void openText(text);
}

/** Opens what is dropped or pasted anywhere on the page. */
export function DropTarget(): ReactNode {
  const [isOver, setOver] = useState(false);

  useEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true };
    // The next element is entered before the last is left, so leaving the one last entered is leaving the page.
    let entered: EventTarget | null = null;
    const onOver = (event: DragEvent): void => {
      if (!carriesFiles(event.dataTransfer)) return;
      event.preventDefault();
      entered = event.target;
      setOver(true);
    };
    const onDrop = (event: DragEvent): void => {
      setOver(false);
      if (!carriesFiles(event.dataTransfer)) return;
      event.preventDefault();
      openTransferred(event.dataTransfer);
    };
    window.addEventListener('dragenter', onOver, options);
    window.addEventListener('dragover', onOver, options);
    window.addEventListener('dragleave', ({ target }) => target === entered && setOver(false), options);
    window.addEventListener('pointermove', () => setOver(false), options);
    window.addEventListener('drop', onDrop, options);
    window.addEventListener('paste', onPaste, options);
    return () => listening.abort();
  }, []);

  if (!isOver) return null;
  return (
    <div className="drop-overlay">
      <div>
        <FolderOpen size={32} aria-hidden />
        <strong>Drop to open</strong>
        <span className="muted">Files, folders and archives. Nothing leaves this computer.</span>
      </div>
    </div>
  );
}
