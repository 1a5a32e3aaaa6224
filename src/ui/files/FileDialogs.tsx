import { lazy, type ReactNode, Suspense } from 'react';
import { useFile } from '../state/engine-state';
import { useFileDialog } from './dialog-state';

const FileDialog = lazy(() => import('./dialog/FileDialog'));
const FormatsDialog = lazy(() => import('./formats/FormatsDialog'));
const PasswordDialog = lazy(() => import('./PasswordDialog'));
const PasteDialog = lazy(() => import('./PasteDialog'));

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
