import type { ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { Details } from '../details/Details';
import { useSession } from '../state/session';
import { RecordTable } from '../table/RecordTable';
import { Timeline } from '../timeline/Timeline';
import { PanelBoundary } from './PanelBoundary';
import { Sidebar } from './Sidebar';

function Pane({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className="pane">
      <PanelBoundary>{children}</PanelBoundary>
    </div>
  );
}

export function Workbench(): ReactNode {
  const showsSidebar = useSession(({ sidebar }) => sidebar !== undefined);
  const showsTimeline = useSession((session) => session.showsTimeline);
  const showsDetails = useSession((session) => session.showsDetails && session.selected !== undefined);
  return (
    <div className="workbench">
      <Group>
        {showsSidebar && (
          <>
            <Panel
              id="sidebar"
              defaultSize={300}
              minSize={200}
              maxSize="50%"
              groupResizeBehavior="preserve-pixel-size"
            >
              <Pane>
                <Sidebar />
              </Pane>
            </Panel>
            <Separator className="divider" aria-label="Sidebar width" />
          </>
        )}
        <Panel id="centre" minSize={240}>
          <Group orientation="vertical">
            {showsTimeline && (
              <>
                <Panel id="timeline" defaultSize="40%" minSize={90}>
                  <Pane>
                    <Timeline />
                  </Pane>
                </Panel>
                <Separator className="divider" aria-label="Timeline height" />
              </>
            )}
            <Panel id="table-and-details" minSize={120}>
              <Group>
                <Panel id="table" minSize={160}>
                  <Pane>
                    <RecordTable />
                  </Pane>
                </Panel>
                {showsDetails && (
                  <>
                    <Separator className="divider" aria-label="Details width" />
                    <Panel id="details" defaultSize="34%" minSize={200}>
                      <Pane>
                        <Details />
                      </Pane>
                    </Panel>
                  </>
                )}
              </Group>
            </Panel>
          </Group>
        </Panel>
      </Group>
    </div>
  );
}
