import { type ReactNode, useState } from 'react';
import { foldCase } from '../../model/fold-case';
import { Button } from '../controls/Button';
import { Dialog } from '../controls/Dialog';
import { Field } from '../controls/Field';
import { engine } from '../engine/client';
import { useEngineQuery } from '../engine/use-engine-query';
import { addFacet } from './facet-choices';

const MAX_OFFERED = 80;

export function AddFacetDialog({ shown, onClose }: { shown: string[]; onClose(): void }): ReactNode {
  const { answer: names = [] } = useEngineQuery(() => engine.filter.countableNames(), 0);
  const [typed, setTyped] = useState('');
  const wanted = foldCase(typed.trim());
  const offered = names.filter((name) => !shown.includes(name) && foldCase(name).includes(wanted));
  const add = (name: string): void => {
    if (name === '') return;
    addFacet(name);
    onClose();
  };
  return (
    <Dialog title="Count a field’s values" width={560} onClose={onClose}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          add(
            names.find((name) => foldCase(name) === wanted) ??
              (offered.length === 1 ? offered[0] : typed.trim()),
          );
        }}
      >
        <Field label="Field" hint="Choose one below, or type its name and press Enter.">
          {(props) => (
            <input
              {...props}
              autoFocus
              spellCheck={false}
              value={typed}
              onChange={({ target }) => setTyped(target.value)}
            />
          )}
        </Field>
      </form>
      <div className="facet-names">
        {offered.slice(0, MAX_OFFERED).map((name) => (
          <Button key={name} onPress={() => add(name)}>
            <span className="clipped">{name}</span>
          </Button>
        ))}
      </div>
      {offered.length > MAX_OFFERED && <p className="muted">Type part of a name to see the others.</p>}
    </Dialog>
  );
}
