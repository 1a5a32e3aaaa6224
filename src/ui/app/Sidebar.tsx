import type { ReactNode } from 'react';
import { Tab, TabList, TabPanel, Tabs } from 'react-aria-components';
import { Bookmarks } from '../bookmarks/Bookmarks';
import { Staged } from '../controls/Staged';
import { FileList } from '../files/FileList';
import { Facets } from '../filter/Facets';
import { type SidebarTab, useSession } from '../state/session';
import { Findings } from '../triage/Findings';
import { FindingsBadge, WorstFinding } from '../triage/FindingsBadge';
import { Patterns } from '../triage/Patterns';
import { PanelBoundary } from './PanelBoundary';

const TABS: { id: SidebarTab; title: ReactNode; panel: ReactNode }[] = [
  {
    id: 'files',
    title: 'Files',
    panel: (
      <>
        <FileList />
        <Staged part="facets">
          <Facets />
        </Staged>
      </>
    ),
  },
  {
    id: 'findings',
    title: (
      <>
        Findings <FindingsBadge />
      </>
    ),
    panel: <Findings />,
  },
  { id: 'patterns', title: 'Patterns', panel: <Patterns /> },
  { id: 'bookmarks', title: 'Bookmarks', panel: <Bookmarks /> },
];

export function Sidebar(): ReactNode {
  const sidebar = useSession((session) => session.sidebar);
  return (
    <Tabs
      className="pane sidebar"
      selectedKey={sidebar}
      onSelectionChange={(id) => useSession.setState({ sidebar: id as SidebarTab })}
    >
      <TabList className="tab-list" aria-label="Sidebar">
        {TABS.map(({ id, title }) => (
          <Tab key={id} id={id} className="tab">
            {title}
          </Tab>
        ))}
      </TabList>
      {TABS.map(({ id, panel }) => (
        <TabPanel key={id} id={id} className="tab-panel">
          <PanelBoundary>{panel}</PanelBoundary>
        </TabPanel>
      ))}
      {sidebar === 'files' && <WorstFinding />}
    </Tabs>
  );
}
