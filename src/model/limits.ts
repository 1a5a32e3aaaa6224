export const MAX_ENTRY_BYTES = 16 * 1024 * 1024;
export const MAX_RECORDS = 100_000_000;
export const MAX_FILES = 10_000;
/** Applies to JSON, binary XML and filters. */
export const MAX_NESTING = 200;
export const MAX_ARCHIVE_DEPTH = 4;
export const MAX_UNPACKED_BYTES = 16 * 1024 ** 3;
/** Problems of one kind listed for a file; the rest are counted. */
export const MAX_LISTED_PROBLEMS = 100;
