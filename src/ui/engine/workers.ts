import scriptUrl from '../../../workers/browser.worker?worker&url';

/** The single file carries the workers' script, since a `file://` page can fetch nothing. */
const carried = document.getElementById('worker-script')?.textContent;

const script: string = carried
  ? JSON.parse(carried)
  : `import ${JSON.stringify(new URL(scriptUrl, location.href).href)};`;

// A worker started from a blob is bound by the page's content security policy. One started from its own
// address is bound only by headers, which a static host does not send.
const blobUrl = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));

export function startWorker(): Worker {
  return new Worker(blobUrl, { type: carried ? 'classic' : 'module' });
}
