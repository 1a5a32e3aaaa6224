import { lazy, type ReactNode, Suspense } from 'react';
import { useFile } from '../state/engine-state';
import { useFileDialog } from './dialog-state';
import { PasswordDialog } from './PasswordDialog';
import { PasteDialog } from './PasteDialog';

const FileDialog = lazy(() => import('./dialog/FileDialog'));
const FormatsDialog = lazy(() => import('./formats/FormatsDialog'));

export function FileDialogs(): ReactNode {
  const { dialog } = useFileDialog();
  const file = useFile(dialog && 'id' in dialog ? dialog.id : undefined);
  return (
    <Suspense>
      {dialog?.kind === 'file' && file && <FileDialog key={file.id} file={file} firstTab={dialog.tab} />}
      {dialog?.kind === 'password' && file && <PasswordDialog key={file.id} file={file} />}
      {dialog?.kind === 'formats' && <FormatsDialog file={file} />}
      {dialog?.kind === 'paste' && <PasteDialog />}
    </Suspense>
  );
}
