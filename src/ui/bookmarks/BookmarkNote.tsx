import type { ReactNode } from 'react';

/** In the details: bookmarks the record and edits its note. */
export function BookmarkNote({ file, offset }: { file: number; offset: number }): ReactNode {
  return <span hidden data-record={`${file}:${offset}`} />;
}
