import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import './app/theme.css';
import { App } from './app/App';
import { startSettings } from './settings/start-settings';
import { connectEngine } from './state/connect-engine';
import { followHistory } from './state/history';

connectEngine();
startSettings();
followHistory();

const root = document.getElementById('root');
if (root) {
  createRoot(root).render(
    <StrictMode>
      <App />
    </StrictMode>,
  );
}
