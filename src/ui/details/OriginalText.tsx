import { Copy } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Original } from '../../model/record';
import { IconButton } from '../controls/Button';
import { copyText } from '../controls/copy-text';
import { spellCount } from '../controls/spell';
import { indentXml } from './indent-xml';

export function OriginalText({
  original: { syntax, text },
  offset,
}: {
  original: Original;
  offset: number;
}): ReactNode {
  const title = syntax === 'xml' ? 'XML' : 'Original';
  return (
    <div>
      <div className="details-heading">
        <h3>{title}</h3>
        <span className="muted spacer">at byte {spellCount(offset)}</span>
        <IconButton
          icon={Copy}
          label={syntax === 'xml' ? 'Copy the XML' : 'Copy the original'}
          onPress={() => void copyText(text, 'Copied.')}
        />
      </div>
      <pre className="details-original">{syntax === 'xml' ? indentXml(text) : text}</pre>
    </div>
  );
}
