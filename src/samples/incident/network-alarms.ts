import { at, CRASH, DISK_FULL, isoOf, RECOVERY, type Timed } from './clock';

const COLUMNS = [
  'managedObjectInstance',
  'eventType',
  'perceivedSeverity',
  'probableCause',
  'notificationIdentifier',
  'correlatedNotifications',
  'operationalState',
  'administrativeState',
  'testInvocationId',
  'testOutcome',
  'additionalText',
] as const;

type Row = Partial<Record<(typeof COLUMNS)[number], string>>;

function alarm(
  object: string,
  type: string,
  cause: string,
): (severity: string, id: number, text: string) => Row {
  return (perceivedSeverity, id, additionalText) => ({
    managedObjectInstance: object,
    eventType: type,
    probableCause: cause,
    perceivedSeverity,
    notificationIdentifier: String(id),
    additionalText,
  });
}

const volume = alarm('APP01/volume-D', 'processingErrorAlarm', 'storageCapacityProblem');
const recorder = alarm('recorder-1', 'qualityOfServiceAlarm', 'underlyingResourceUnavailable');
const standby = alarm('recorder-2', 'communicationsAlarm', 'lossOfSignal');

function recorderIs(additionalText: string, states: Row): Row {
  return { managedObjectInstance: 'recorder-1', eventType: 'stateChange', additionalText, ...states };
}

function test(additionalText: string, testOutcome?: string): Row {
  return {
    managedObjectInstance: 'recorder-1',
    eventType: 'testResult',
    testInvocationId: '17',
    testOutcome,
    additionalText,
  };
}

const ROWS: Timed<Row>[] = [
  [15, recorderIs('Recorder in service', { operationalState: 'enabled', administrativeState: 'unlocked' })],
  [at(1, 41), standby('minor', 301, 'No signal from the standby recorder')],
  [at(2, 26, 30), volume('warning', 302, 'Volume D is over 90% full')],
  [DISK_FULL, volume('major', 303, 'Volume D is full')],
  [CRASH + 15, recorder('critical', 304, 'Calls are not being recorded')],
  [CRASH + 16, recorderIs('Recorder out of service', { operationalState: 'disabled' })],
  [RECOVERY - 240, recorderIs('Locked by the operator', { administrativeState: 'locked' })],
  [RECOVERY - 15, volume('cleared', 305, 'Volume D has room again')],
  [RECOVERY + 5, test('Test call started')],
  [RECOVERY + 65, test('Test call recorded and played back', 'pass')],
  [
    RECOVERY + 70,
    { ...recorder('cleared', 306, 'Calls are being recorded'), correlatedNotifications: '304' },
  ],
  [
    RECOVERY + 71,
    recorderIs('Recorder in service', { operationalState: 'enabled', administrativeState: 'unlocked' }),
  ],
];

/** What the network manager logged, as X.721 records in CSV. */
export function networkAlarms(): string {
  const rows = ROWS.map(([time, row], position) => [
    7001 + position,
    isoOf(time),
    ...COLUMNS.map((name) => row[name] ?? ''),
  ]);
  return [['logRecordId', 'eventTime', ...COLUMNS], ...rows]
    .map((cells) => `${cells.join(',')}\r\n`)
    .join('');
}
