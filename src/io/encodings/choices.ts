export interface EncodingChoice {
  /** As `ReadOptions.encoding` takes it and `PreparedText.savedAs` reports it. */
  id: string;
  label: string;
}

/** The encodings to offer. Any other label that TextDecoder knows is read too. */
export const ENCODING_CHOICES: EncodingChoice[] = [
  { id: 'utf-8', label: 'UTF-8' },
  { id: 'utf-16le', label: 'UTF-16, little-endian' },
  { id: 'utf-16be', label: 'UTF-16, big-endian' },
  { id: 'utf-32le', label: 'UTF-32, little-endian' },
  { id: 'utf-32be', label: 'UTF-32, big-endian' },
  { id: 'windows-1252', label: 'Western (Windows-1252)' },
  { id: 'iso-8859-15', label: 'Western (ISO 8859-15)' },
  { id: 'macintosh', label: 'Western (Mac Roman)' },
  { id: 'windows-1250', label: 'Central European (Windows-1250)' },
  { id: 'iso-8859-2', label: 'Central European (ISO 8859-2)' },
  { id: 'windows-1257', label: 'Baltic (Windows-1257)' },
  { id: 'windows-1254', label: 'Turkish (Windows-1254)' },
  { id: 'windows-1251', label: 'Cyrillic (Windows-1251)' },
  { id: 'koi8-r', label: 'Cyrillic (KOI8-R)' },
  { id: 'ibm866', label: 'Cyrillic (DOS 866)' },
  { id: 'iso-8859-5', label: 'Cyrillic (ISO 8859-5)' },
  { id: 'windows-1253', label: 'Greek (Windows-1253)' },
  { id: 'windows-1255', label: 'Hebrew (Windows-1255)' },
  { id: 'windows-1256', label: 'Arabic (Windows-1256)' },
  { id: 'windows-874', label: 'Thai (Windows-874)' },
  { id: 'windows-1258', label: 'Vietnamese (Windows-1258)' },
  { id: 'shift_jis', label: 'Japanese (Shift_JIS)' },
  { id: 'euc-jp', label: 'Japanese (EUC-JP)' },
  { id: 'iso-2022-jp', label: 'Japanese (ISO-2022-JP)' },
  { id: 'gbk', label: 'Simplified Chinese (GBK, GB 18030)' },
  { id: 'big5', label: 'Traditional Chinese (Big5)' },
  { id: 'euc-kr', label: 'Korean (EUC-KR)' },
];

/** Windows' and Python's names, which TextDecoder does not all know. */
const OTHER_NAMES = new Map([
  ['utf16', 'utf-16le'],
  ['utf16le', 'utf-16le'],
  ['utf16be', 'utf-16be'],
  ['utf32', 'utf-32le'],
  ['utf32le', 'utf-32le'],
  ['utf32be', 'utf-32be'],
  ['utf8sig', 'utf-8'],
  ['latin1', 'windows-1252'],
  ['cp874', 'windows-874'],
  ['cp932', 'shift_jis'],
  ['cp936', 'gbk'],
  ['cp949', 'euc-kr'],
  ['cp950', 'big5'],
]);

/** The standard name of an encoding, or undefined if it cannot be read. */
export function encodingNamed(label: string): string | undefined {
  try {
    return OTHER_NAMES.get(label.toLowerCase().replace(/[-_ ]/g, '')) ?? new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}
