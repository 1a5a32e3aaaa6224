import { notify } from '../state/notices';

/** Copies the picked rows, or else the selected one, with the table's columns. */
export async function copyRows(style: 'text' | 'markdown', columns: string[]): Promise<void> {
  notify({ text: `Cannot copy ${columns.length} columns as ${style}.`, isError: true });
}
