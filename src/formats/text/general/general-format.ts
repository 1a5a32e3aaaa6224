import { Confidence, type Format } from '../../format';
import type { LineReading } from '../line-reader';
import { entryMethods, openEntries } from '../read-entries';
import { learn, surveyOf } from './survey';

export const generalFormat: Format<LineReading> = {
  id: 'general',
  label: 'Text log',
  medium: 'text',
  family: 'log',
  detect: (probe) => (surveyOf(probe).found ? Confidence.Plausible : Confidence.None),
  open: (source, probe) => openEntries(source, probe, { templates: [], learned: learn(surveyOf(probe)) }),
  ...entryMethods(),
};
