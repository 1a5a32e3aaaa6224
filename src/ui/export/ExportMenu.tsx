import { Download } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { MenuButton } from '../controls/Menu';
import { onDemand } from '../controls/on-demand';
import './export.css';
import { ExportItems } from './ExportItems';
import { useTask } from './task';
import { TaskDialog } from './TaskDialog';

const ReportDialog = onDemand(() => import('./ReportDialog'));

export function ExportMenu(): ReactNode {
  const [redact, setRedact] = useState(false);
  const [showsReport, setShowsReport] = useState(false);
  const { task } = useTask();
  return (
    <>
      <MenuButton label="Export" icon={Download}>
        <ExportItems redact={redact} onRedact={setRedact} onReport={() => setShowsReport(true)} />
      </MenuButton>
      {showsReport && (
        <ReportDialog redact={redact} onRedact={setRedact} onClose={() => setShowsReport(false)} />
      )}
      {task?.isShown && <TaskDialog task={task} />}
    </>
  );
}
