/** Puts each element on its own line. Text is left as it is, so an element that holds some stays on one. */
export function indentXml(xml: string): string {
  if (/>\s*\n\s*<[^/]/.test(xml)) return xml;
  let depth = 0;
  let previous: 'open' | 'close' | 'text' | undefined;
  return xml.replace(/<[^<>]*>|[^<]+/g, (token) => {
    const kind = token[0] !== '<' ? 'text' : token[1] === '/' || token.endsWith('/>') ? 'close' : 'open';
    const isEndTag = token.startsWith('</');
    if (isEndTag) depth = Math.max(0, depth - 1);
    const startsLine =
      kind !== 'text' && (isEndTag ? previous === 'close' : previous !== undefined && previous !== 'text');
    const indent = startsLine ? `\n${'  '.repeat(depth)}` : '';
    if (kind === 'open') depth++;
    previous = kind;
    return indent + token;
  });
}
