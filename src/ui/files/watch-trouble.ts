import type { FileSummary } from '../../engine/files/file-summary';
import { describeProblem, losesData } from '../../model/problem';
import { spellCount, spellCounted } from '../controls/spell';
import { engine } from '../engine/client';
import { useEngineState } from '../state/engine-state';
import { dismiss, type Notice, notify } from '../state/notices';
import { useSession } from '../state/session';
import { showDialog, useFileDialog } from './dialog-state';
import { isDamaged, useListView } from './list/list-view';

/** Differs once the file is read another way, which may end the trouble or bring new. */
const readingKey = ({ id, status, settings }: FileSummary): string =>
  `${id} ${status} ${JSON.stringify(settings.read)}`;

function showInList(files: FileSummary[]): void {
  useListView.setState({ search: '', only: files.some(isDamaged) ? 'damaged' : undefined });
  useSession.setState({ sidebar: 'files' });
}

async function noticeFor(files: FileSummary[]): Promise<Notice> {
  const failed = files.filter(({ status }) => status === 'failed');
  const { id, name, reason } = failed[0] ?? files[0];
  const problems = (await engine.files.details(id)).problems.filter(losesData);
  const first = reason ? `${name}: ${reason}` : describeProblem(name, problems[0]);
  if (files.length === 1) {
    const more = problems.length > 1 ? ` (${spellCounted(problems.length - 1, 'more problem')})` : '';
    const run = (): void => showDialog({ kind: 'file', id, tab: 'overview' });
    return { text: first + more, isError: true, action: { label: 'Show', run } };
  }
  const damaged = files.length - failed.length;
  const counts = [
    failed.length > 0 && `${spellCounted(failed.length, 'file')} could not be read`,
    damaged > 0 && (damaged === 1 ? '1 file is damaged' : `${spellCount(damaged)} files are damaged`),
  ];
  const text = `${counts.filter(Boolean).join(' and ')}. The first is ${first}`;
  return { text, isError: true, action: { label: 'Show', run: () => showInList(files) } };
}

/** Asks for passwords, and raises one notice for the files that turn out damaged or unreadable together. */
export function watchTrouble(): () => void {
  const asked = new Set<number>();
  let told = new Set<string>();
  /** Each notice goes when none of its files is in that trouble any more. */
  const raised = new Map<Notice, string[]>();

  const askForPassword = (files: FileSummary[]): void => {
    const locked = files.filter(({ id, status }) => status === 'locked' && !asked.has(id));
    for (const { id } of locked) asked.add(id);
    if (locked.length > 0 && !useFileDialog.getState().dialog)
      showDialog({ kind: 'password', id: locked[0].id });
  };
  const raise = async (files: FileSummary[]): Promise<void> => {
    // A file that is closed meanwhile needs no notice.
    const notice = await noticeFor(files).catch(() => undefined);
    if (!notice) return;
    raised.set(notice, files.map(readingKey));
    notify(notice);
  };

  return useEngineState.subscribe(({ files, loading }) => {
    askForPassword(files);
    if (loading) return;
    const troubled = files.filter((file) => file.status === 'failed' || isDamaged(file));
    const fresh = troubled.filter((file) => !told.has(readingKey(file)));
    told = new Set(troubled.map(readingKey));
    for (const [notice, keys] of raised) {
      if (keys.some((key) => told.has(key))) continue;
      raised.delete(notice);
      dismiss(notice);
    }
    if (fresh.length > 0) void raise(fresh);
  });
}
