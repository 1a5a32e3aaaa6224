import { type ReactNode, useId } from 'react';

interface Props {
  label: string;
  hint?: string;
  error?: string;
  /** Renders the native input, select or textarea, with the props given. */
  children(props: { id: string; 'aria-describedby': string; 'aria-invalid': boolean }): ReactNode;
}

/** A form control with its label, and a hint or error below it. */
export function Field({ label, hint, error, children }: Props): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children({ id, 'aria-describedby': `${id}-note`, 'aria-invalid': error !== undefined })}
      <span id={`${id}-note`} className={error ? 'error-text' : 'muted'} aria-live="polite">
        {error ?? hint}
      </span>
    </div>
  );
}
