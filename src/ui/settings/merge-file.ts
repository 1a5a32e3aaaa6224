import type { Bookmark, KnownFile } from './settings';

function mergeNotes(own: string, theirs: string): string {
  if (own.includes(theirs)) return own;
  return theirs.includes(own) ? theirs : `${own}\n\n${theirs}`;
}

function mergeBookmarks(own: Bookmark[], theirs: Bookmark[]): Bookmark[] {
  const notes = new Map(own.map(({ offset, note }) => [offset, note]));
  for (const { offset, note } of theirs) notes.set(offset, mergeNotes(notes.get(offset) ?? '', note));
  return Array.from(notes, ([offset, note]) => ({ offset, note }));
}

/** Keeps every bookmark and note. Where both have a setting, theirs stands. */
export function mergeFile(own: KnownFile | undefined, theirs: KnownFile): KnownFile {
  const given = <Part extends object>(part: Part): Part =>
    Object.fromEntries(Object.entries(part).filter(([, value]) => value !== undefined)) as Part;
  return {
    name: own?.name ?? theirs.name,
    read: { ...own?.read, ...given(theirs.read) },
    clock: { ...own?.clock, ...given(theirs.clock) },
    bookmarks: mergeBookmarks(own?.bookmarks ?? [], theirs.bookmarks),
  };
}
