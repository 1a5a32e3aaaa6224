import type { Summaries } from './sentence';

const RESULT = '[, result {ResultCode}]';

export const TASK_SCHEDULER: Summaries = {
  'Microsoft-Windows-TaskScheduler': {
    100: 'Task {TaskName} started[ as {UserContext}]',
    101: `Task {TaskName} could not start[ as {UserContext}]${RESULT}`,
    102: 'Task {TaskName} finished',
    103: `Task {TaskName} failed to run[ as {UserContext}]${RESULT}`,
    106: 'Task {TaskName} registered[ by {UserContext}]',
    107: 'Task {TaskName} triggered by its schedule',
    108: 'Task {TaskName} triggered by an event',
    110: 'Task {TaskName} triggered on request[ for {UserContext}]',
    111: 'Task {TaskName} was ended',
    118: 'Task {TaskName} triggered by start-up',
    119: 'Task {TaskName} triggered by a logon[ of {UserName}]',
    129: 'Task {TaskName} launched {Path}[ as process {ProcessID}]',
    140: 'Task {TaskName} changed[ by {UserName}]',
    141: 'Task {TaskName} deleted[ by {UserName}]',
    142: 'Task {TaskName} disabled[ by {UserName}]',
    200: 'Task {TaskName} began the action {ActionName}',
    201: `Task {TaskName} completed the action {ActionName}${RESULT}`,
    202: `Task {TaskName} failed in the action {ActionName}${RESULT}`,
    203: `Task {TaskName} could not launch the action {ActionName}${RESULT}`,
    322: 'Task {TaskName} skipped, as it is still running',
    329: 'Task {TaskName} stopped for running too long',
  },
};
