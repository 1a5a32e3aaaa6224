import type { SampleFile } from '../list';
import { Random } from '../random';
import { dispatchLog, storeLog } from './applications';
import { gatewayLog } from './gateway';
import { networkAlarms } from './network-alarms';
import { securityLog, systemLog } from './server';

/** One night in six files: a guessed password, a full disk, and forty minutes of calls that nobody recorded. */
export function incidentSample(): SampleFile[] {
  const random = new Random(733);
  return [
    { name: 'dispatch.log', content: dispatchLog(random) },
    { name: 'gateway-auth.log', content: gatewayLog(random) },
    { name: 'APP01-Security.evtx', content: securityLog(random) },
    { name: 'APP01-System.evtx', content: systemLog(random) },
    { name: 'call-store.jsonl', content: storeLog(random) },
    { name: 'network-alarms.csv', content: networkAlarms() },
  ];
}
