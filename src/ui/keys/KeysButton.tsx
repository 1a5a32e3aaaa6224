import { Keyboard } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { IconButton } from '../controls/Button';
import { Dialog } from '../controls/Dialog';
import { KEY_LIST } from './key-list';
import './keys.css';
import { useShortcuts } from './use-shortcuts';

export function KeysButton(): ReactNode {
  const [isOpen, setOpen] = useState(false);
  useShortcuts({ '?': () => setOpen(true) });
  return (
    <>
      <IconButton icon={Keyboard} label="Keys" shortcut="?" onPress={() => setOpen(true)} />
      {isOpen && (
        <Dialog title="Keys" width={920} onClose={() => setOpen(false)}>
          <div className="key-list">
            {Object.entries(KEY_LIST).map(([place, entries]) => (
              <section key={place}>
                <h3>{place}</h3>
                <dl>
                  {entries.map(([keys, action]) => (
                    <div key={action}>
                      <dt>
                        {keys.map((key) => (
                          <kbd key={key}>{key}</kbd>
                        ))}
                      </dt>
                      <dd>{action}</dd>
                    </div>
                  ))}
                </dl>
              </section>
            ))}
          </div>
        </Dialog>
      )}
    </>
  );
}
