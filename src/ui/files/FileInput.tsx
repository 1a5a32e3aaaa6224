import type { ChangeEvent, ReactNode } from 'react';
import { FILE_INPUT_ID, inputOfFile, openInputs } from './open-files';

/** The page's only file input. Folders, case files and rules use inputs that are made when needed. */
export function FileInput(): ReactNode {
  const open = ({ target }: ChangeEvent<HTMLInputElement>): void => {
    void openInputs(Array.from(target.files ?? [], (file) => inputOfFile(file)));
    target.value = '';
  };
  return <input id={FILE_INPUT_ID} type="file" multiple hidden aria-label="Log files" onChange={open} />;
}
