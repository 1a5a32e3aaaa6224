import type { Random } from '../random';
import type { Happening } from './audit-events';
import { Keywords } from './event-markup';

export const SERVICES = [
  'Windows Update',
  'Print Spooler',
  'Volume Shadow Copy',
  'Windows Modules Installer',
];

function systemEvent(provider: string, id: number, level: number, data: Happening['data']): Happening {
  return { provider, id, level, data, channel: 'System', keywords: Keywords.Classic, processId: 668 };
}

export function serviceState(service: string, state: 'running' | 'stopped'): Happening {
  return systemEvent('Service Control Manager', 7036, 4, { param1: service, param2: state });
}

export function serviceCrash(service: string): Happening {
  return systemEvent('Service Control Manager', 7034, 2, { param1: service, param2: '1' });
}

export function serviceFailure(service: string): Happening {
  return systemEvent('Service Control Manager', 7000, 2, { param1: service, param2: '%%1069' });
}

export function eventLogState(state: 'started' | 'stopped'): Happening {
  return systemEvent('EventLog', state === 'started' ? 6005 : 6006, 4, []);
}

export function routineSystemEvent(random: Random): Happening {
  return random.pick([
    systemEvent('Microsoft-Windows-DNS-Client', 1014, 3, {
      QueryName: `files0${random.between(1, 4)}.example.com`,
    }),
    systemEvent('Microsoft-Windows-Time-Service', 37, 4, { TimeSource: 'time.example.com' }),
    systemEvent('Microsoft-Windows-WindowsUpdateClient', 19, 4, {
      updateTitle: `Definition update 1.${random.between(400, 420)}`,
    }),
    systemEvent('disk', 153, 3, [
      '\\Device\\Harddisk1\\DR1',
      `0x${random.between(1e6, 9e7).toString(16)}`,
      '1',
      '\\Device\\00000031',
    ]),
    systemEvent('Example-Backup-Agent', 210, 4, {
      Job: 'nightly',
      Files: random.between(900, 4000),
      Result: 'complete',
    }),
  ]);
}
