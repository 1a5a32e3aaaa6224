import type { CustomFormat } from '../../../formats/read-options';
import { replaceSettings } from '../../settings/known-files';
import { isBlank, useSettings } from '../../settings/settings';

export const formatId = (name: string): string => `custom:${name}`;

/** Adds, changes or removes one of the user's formats. Files that are set to it follow it, or go back to detection. */
export function replaceFormat(oldName: string | undefined, format: CustomFormat | undefined): void {
  const settings = useSettings.getState();
  const kept = settings.customFormats.flatMap((own) => (own.name === oldName ? (format ?? []) : own));
  const files = Object.entries(settings.files).flatMap(([fingerprint, file]) => {
    const isSetToIt = oldName !== undefined && file.read.format === formatId(oldName);
    const changed = isSetToIt
      ? { ...file, read: { ...file.read, format: format && formatId(format.name) } }
      : file;
    return isBlank(changed) ? [] : [[fingerprint, changed] as const];
  });
  const customFormats = format && !kept.includes(format) ? [...kept, format] : kept;
  replaceSettings({ ...settings, customFormats, files: Object.fromEntries(files) });
}
