/** Asks for files with an input made for the purpose, so that the page keeps a single file input: the logs'. */
export function pickFiles(options: { accept?: string; folder?: boolean }): Promise<File[]> {
  return new Promise((resolve) => {
    const input = Object.assign(document.createElement('input'), {
      type: 'file',
      accept: options.accept ?? '',
      webkitdirectory: options.folder ?? false,
    });
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
    input.click();
  });
}
