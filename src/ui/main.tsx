import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import './app/theme.css';
import { App } from './app/App';
import { preloadOnIntent } from './app/late-parts';
import { reportEarlierCrash } from './engine/crash-note';
import { recoverFromDeaths } from './engine/recovery';
import { IS_SITE } from './offline/is-site';
import { keepOffline } from './offline/keep-offline';
import { openLaunchedFiles } from './offline/launched-files';
import { IS_SERVED, openServedFiles } from './served/served';
import { startSettings } from './settings/start-settings';
import { connectEngine } from './state/connect-engine';
import { followHistory } from './state/history';
import { reportUnhandledFailures } from './state/notices';
import { startTriage } from './triage/triage-state';

preloadOnIntent();
connectEngine();
recoverFromDeaths();
reportEarlierCrash();
reportUnhandledFailures();
startSettings();
startTriage();
followHistory();
openLaunchedFiles();
openServedFiles();
if (IS_SITE && !IS_SERVED) keepOffline();

const root = document.getElementById('root');
if (root) {
  createRoot(root).render(
    <StrictMode>
      <App />
    </StrictMode>,
  );
}
