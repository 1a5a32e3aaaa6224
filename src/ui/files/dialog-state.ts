import { create } from 'zustand';

export type FileTab = 'overview' | 'read' | 'clock';

export type OpenDialog =
  | { kind: 'file'; id: number; tab: FileTab }
  | { kind: 'password'; id: number }
  /** The user's own formats, tried on a file if one is given. */
  | { kind: 'formats'; id?: number }
  | { kind: 'paste' };

/** The sidebar, notices and menus all lead to these dialogs. */
export const useFileDialog = create<{ dialog?: OpenDialog }>(() => ({}));

export function showDialog(dialog: OpenDialog): void {
  useFileDialog.setState({ dialog });
}

export function closeDialog(): void {
  useFileDialog.setState({ dialog: undefined });
}
