import { WandSparkles } from 'lucide-react';
import { type ReactNode, useId, useState } from 'react';
import { checkRule, type RuleList } from '../../../analysis/triage/rules';
import { SEVERITIES } from '../../../model/severity';
import { Button } from '../../controls/Button';
import { Dialog } from '../../controls/Dialog';
import { Field } from '../../controls/Field';
import { engine } from '../../engine/client';
import { useEngineQuery } from '../../engine/use-engine-query';
import { useSession } from '../../state/session';
import { chosenRows, type Draft, draftOf, ruleOf } from './draft';
import { Preview } from './Preview';
import { saveRule } from './stored-rules';

export interface Editing {
  list: RuleList;
  given: Record<string, unknown>;
  /** Absent for a new rule. */
  position?: number;
}

const KINDS: Record<RuleList, [value: string, text: string][]> = {
  alarms: [
    ['match', 'Every match'],
    ['threshold', 'Many matches in a short time'],
    ['absence', 'No further match in time'],
  ],
  spans: [
    ['pair', 'From one record to another'],
    ['state', 'From each match to the next'],
  ],
};

export function RuleEditor({ list, given, position, onClose }: Editing & { onClose(): void }): ReactNode {
  const isNew = position === undefined;
  const [draft, setDraft] = useState(() =>
    draftOf(list, isNew && list === 'alarms' ? { filter: useSession.getState().filter } : given),
  );
  const [hasTried, setHasTried] = useState(!isNew);
  const { answer: rows = [] } = useEngineQuery(chosenRows, 'rows');
  const formId = useId();
  const rule = ruleOf(draft);
  const checked = checkRule(list, rule);
  const { kind } = draft;
  const isSpan = list === 'spans';
  const lacksFilter = draft.filter.trim() === '' || (kind === 'pair' && draft.close.trim() === '');

  const errorOf = (key: keyof Draft): string | undefined => {
    if (draft[key].trim() === '' && !hasTried) return undefined;
    if (draft[key].trim() === '' && isSpan && (key === 'filter' || key === 'close'))
      return 'It must not be empty.';
    const keys = key === 'filter' ? ['filter', 'open', 'state'] : [key];
    const mistake =
      'mistakes' in checked ? checked.mistakes.find((each) => keys.includes(each.key)) : undefined;
    return mistake && `It ${mistake.message}.`;
  };
  const bind = (
    key: keyof Draft,
  ): { value: string; onChange(event: { target: { value: string } }): void } => ({
    value: draft[key],
    onChange: ({ target }) => setDraft({ ...draft, [key]: target.value }),
  });
  const input = (key: keyof Draft, label: string, hint?: string): ReactNode => (
    <Field label={label} hint={hint} error={errorOf(key)}>
      {(props) => (
        <input
          {...props}
          {...bind(key)}
          className={key === 'filter' || key === 'close' ? 'mono' : undefined}
          type={key === 'count' || key === 'withinSeconds' ? 'number' : 'text'}
          step="any"
          autoFocus={key === 'name'}
          autoComplete="off"
          spellCheck={false}
        />
      )}
    </Field>
  );
  const select = (key: keyof Draft, label: string, options: string[][]): ReactNode => (
    <Field label={label} error={errorOf(key)}>
      {(props) => (
        <select {...props} {...bind(key)}>
          {options.map(([value, text = value]) => (
            <option key={value} value={value}>
              {text}
            </option>
          ))}
        </select>
      )}
    </Field>
  );

  const fillIn = async (): Promise<void> => {
    const {
      open = '',
      close = '',
      by = [],
      lane = '',
    } = await engine.triage.suggestRule(rows.slice(0, kind === 'pair' ? 2 : 1));
    setDraft((now) => ({ ...now, filter: open, ...(kind === 'pair' && { close, by: by.join(', '), lane }) }));
  };
  const save = (): void => {
    setHasTried(true);
    if ('mistakes' in checked || (isSpan && lacksFilter)) return;
    saveRule(list, given.enabled === false ? { ...rule, enabled: false } : rule, position);
    onClose();
  };
  const actions = (
    <>
      <Button onPress={onClose}>Cancel</Button>
      <Button look="primary" type="submit" form={formId}>
        Save
      </Button>
    </>
  );
  const rowsNeeded = kind === 'pair' ? 2 : 1;
  const severities = [...new Set([...SEVERITIES, draft.severity])].map((name) => [name]);

  return (
    <Dialog
      title={`${isNew ? 'New' : 'Edit'} ${isSpan ? 'span' : 'alarm'} rule`}
      width={680}
      actions={actions}
      onClose={onClose}
    >
      <form
        id={formId}
        className="rule-form"
        noValidate
        onSubmit={(event) => {
          event.preventDefault();
          save();
        }}
      >
        <div className="form-grid">
          {input('name', 'Name')}
          {select('kind', isSpan ? 'A span runs' : 'Condition', KINDS[list])}
          {!isSpan && select('severity', 'Severity', severities)}
        </div>
        <div className="triage-line">
          <Button icon={WandSparkles} isDisabled={rows.length < rowsNeeded} onPress={() => void fillIn()}>
            {kind === 'pair' ? 'Start from the two rows' : 'Start from the selected row'}
          </Button>
          {rows.length < rowsNeeded && (
            <span className="muted clipped">
              {kind === 'pair'
                ? 'First Ctrl+click two rows, or mark one with M and select the other.'
                : 'First select a row.'}
            </span>
          )}
        </div>
        {input(
          'filter',
          kind === 'pair' ? 'Opens with' : 'Matches',
          isSpan
            ? 'A filter. A named group, as in /call (?<id>\\d+)/, counts as a field.'
            : 'A filter. For a schedule, add clock>=22:00 or weekday=sat,sun.',
        )}
        {kind === 'pair' && input('close', 'Closes with')}
        <div className="form-grid">
          {kind === 'threshold' && input('count', 'How many')}
          {(kind === 'threshold' || kind === 'absence') && input('withinSeconds', 'Within seconds')}
          {input('by', kind === 'pair' ? 'Paired by' : 'Separately by', 'Field names, with commas')}
          {isSpan && input('lane', 'Lane', 'A field, such as host')}
          {isSpan && input('label', 'Label', 'A field, or text: call {id}')}
        </div>
      </form>
      <Preview list={list} rule={lacksFilter ? undefined : { ...rule, name: 'Preview' }} />
    </Dialog>
  );
}
