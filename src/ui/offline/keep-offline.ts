import { renewUnusedWorkers } from '../engine/client';
import { notify } from '../state/notices';

function offerUpdate(registration: ServiceWorkerRegistration): void {
  const run = (): void => {
    // Another tab may have taken the offer already.
    if (!registration.waiting) return location.reload();
    navigator.serviceWorker.addEventListener('controllerchange', () => location.reload());
    registration.waiting.postMessage('take-over');
  };
  notify({
    text: 'A new version of Logloom is ready. Reloading closes the open files; bookmarks and notes are kept.',
    action: { label: 'Reload', run },
  });
}

async function register(): Promise<void> {
  // On the first visit, Firefox leaves the workers that already run to the network. New ones use the stored app.
  if (!navigator.serviceWorker.controller && navigator.userAgent.includes('Firefox')) {
    navigator.serviceWorker.addEventListener('controllerchange', renewUnusedWorkers, { once: true });
  }
  const registration = await navigator.serviceWorker.register('service.worker.js');
  const watchInstalling = (): void => {
    const { installing, active } = registration;
    if (!active) return;
    installing?.addEventListener('statechange', () => {
      if (installing.state === 'installed') offerUpdate(registration);
    });
  };
  registration.addEventListener('updatefound', watchInstalling);
  watchInstalling();
  if (registration.waiting && registration.active) offerUpdate(registration);
  navigator.serviceWorker.controller?.postMessage('tidy');
}

/** Stores the app for use without a network, and offers each new version. Only the user reloads the page. */
export function keepOffline(): void {
  // Plain HTTP, a private window or a policy may rule it out. The app then works as any page does.
  window.addEventListener('load', () => void register().catch(() => undefined));
}
