import { APPLICATION } from './application';
import { POWERSHELL } from './powershell';
import { REMOTE_DESKTOP } from './remote-desktop';
import { SECURITY } from './security';
import { parseSentence, type Sentence, type Summaries } from './sentence';
import { SYSMON } from './sysmon';
import { SYSTEM } from './system';
import { TASK_SCHEDULER } from './task-scheduler';

export const SUMMARIES: Summaries = {
  ...SECURITY,
  ...SYSTEM,
  ...APPLICATION,
  ...SYSMON,
  ...POWERSHELL,
  ...TASK_SCHEDULER,
  ...REMOTE_DESKTOP,
};

const SENTENCES = new Map(
  Object.entries(SUMMARIES).map(([provider, patterns]) => [
    provider,
    new Map(Object.entries(patterns).map(([id, pattern]) => [Number(id), parseSentence(pattern)])),
  ]),
);

export function summaryOf(provider: string, eventId: number | undefined): Sentence | undefined {
  return eventId === undefined ? undefined : SENTENCES.get(provider)?.get(eventId);
}
