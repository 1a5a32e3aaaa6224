import { notify } from '../state/notices';

/** A page served without TLS has no clipboard API, but may still answer a copy command. */
function copyByCommand(text: string): boolean {
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  };
  document.addEventListener('copy', fill);
  const isCopied = document.execCommand('copy');
  document.removeEventListener('copy', fill);
  return isCopied;
}

export async function copyText(text: string, confirmation: string): Promise<void> {
  let isCopied = true;
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    isCopied = copyByCommand(text);
  }
  notify(isCopied ? { text: confirmation } : { text: 'The browser refused to copy.', isError: true });
}
