import type { ReactNode } from 'react';
import { severityRank } from '../../model/severity';

export function SeverityLabel({ severity }: { severity: string | undefined }): ReactNode {
  if (!severity) return null;
  return <span className={`severity ${severityRank(severity) > 0 ? severity : 'other'}`}>{severity}</span>;
}
