import { inputOfFile, openInputs } from '../files/open-files';
import { notifyError } from '../state/notices';

interface LaunchQueue {
  setConsumer(consumer: (launch: { files: FileSystemFileHandle[] }) => void): void;
}

async function open(handles: FileSystemFileHandle[]): Promise<void> {
  const inputs = await Promise.all(handles.map(async (handle) => inputOfFile(await handle.getFile())));
  if (inputs.length > 0) await openInputs(inputs);
}

/** Opens the files that the system hands to the installed app, as on a double click. */
export function openLaunchedFiles(): void {
  const { launchQueue } = window as { launchQueue?: LaunchQueue };
  launchQueue?.setConsumer(({ files }) => void open(files).catch(notifyError));
}
