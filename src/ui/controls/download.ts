/** Long enough for the browser to have started on the blob. */
const REVOKE_AFTER_MILLIS = 60_000;

export function download(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), REVOKE_AFTER_MILLIS);
}
