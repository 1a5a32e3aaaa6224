/** The name of a `<meta>` on a page from `logloom [FILE…]`. Its content is the address of the list of files, if any. */
export const SERVED_META = 'logloom-served';

/** An entry of that list. The file's bytes are at the list's address, a slash and its position. */
export interface ServedFile {
  name: string;
  size: number;
  modified?: number;
  /** Why it cannot be read just now, as between the steps of a rotation. */
  failure?: string;
}
