import { type ClipboardEvent, type ReactNode, useState } from 'react';
import { Button } from '../controls/Button';
import { Dialog } from '../controls/Dialog';
import { Field } from '../controls/Field';
import { closeDialog } from './dialog-state';
import { openText } from './open-files';

/** A text area freezes the page on more than this, so a longer paste opens at once. */
const MAX_EDITED_CHARACTERS = 100_000;

function open(text: string): void {
  closeDialog();
  void openText(text);
}

export default function PasteDialog(): ReactNode {
  const [text, setText] = useState('');
  const onPaste = (event: ClipboardEvent): void => {
    const pasted = event.clipboardData.getData('text/plain');
    if (pasted.length <= MAX_EDITED_CHARACTERS) return;
    event.preventDefault();
    open(text + pasted);
  };
  return (
    <Dialog
      title="Paste text"
      width={720}
      onClose={closeDialog}
      actions={
        <>
          <Button onPress={closeDialog}>Cancel</Button>
          <Button look="primary" isDisabled={text.trim() === ''} onPress={() => open(text)}>
            Open
          </Button>
        </>
      }
    >
      <Field label="Log lines" hint="You can also paste straight onto the page, outside any field.">
        {(props) => (
          <textarea
            {...props}
            className="mono"
            rows={12}
            wrap="off"
            spellCheck={false}
            autoFocus
            value={text}
            onPaste={onPaste}
            onChange={({ target }) => setText(target.value)}
          />
        )}
      </Field>
    </Dialog>
  );
}
