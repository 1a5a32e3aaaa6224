import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { IS_SITE } from './is-site';

export function SingleFileLink(): ReactNode {
  if (!IS_SITE) return null;
  return (
    <a
      className="button quiet"
      href="logloom.html"
      download
      title="The whole of Logloom in one HTML file, for computers that are never online"
    >
      <Download size={15} aria-hidden />
      Offline copy
    </a>
  );
}
