import { expect, test } from 'vitest';
import { incidentSample } from '../../samples/incident/sample';
import { engineWith } from '../../testing/test-engine';
import { jsonLines } from '../../testing/triage';

test('the sample incident gives its findings, worst first, each with its records', async () => {
  const { triage } = await engineWith(
    Object.fromEntries(incidentSample().map(({ name, content }) => [name, content])),
  );
  const findings = await triage.findings();
  expect(findings.map(({ severity, title, id }) => [severity, title, triage.recordsOf(id).length])).toEqual([
    ['critical', 'Audit log cleared', 1],
    ['error', 'Repeated failed logons', 40],
    ['error', 'Service crash', 1],
    ['error', 'Burst of errors', 48],
    ['error', 'Records are missing', 1],
    ['warn', 'Alarm not cleared', 1],
  ]);
});

test('errors that come steadily are no burst', async () => {
  const records = jsonLines(Array.from({ length: 3000 }, (_, second) => [second, { level: 'error' }]));
  expect(await (await engineWith({ records })).triage.findings()).toEqual([]);
});
