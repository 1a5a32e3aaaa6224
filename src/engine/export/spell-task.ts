import { Notes } from '../../export/spelling';
import { SPELLINGS } from '../../export/spellings';
import type { ExportRecord } from '../../export/writer';
import type { Storage } from '../../io/byte-source';
import { NO_TIME, TIME_DIGITS } from '../../model/columns';
import { instantOf } from '../../model/time';
import { decoderFor, type RecordsJob, visitRecords } from '../scan/records-job';
import { OrderedText } from './ordered-text';

/** Records of one log, with what only the index knows of them and their positions in the output. */
export interface SpellPart extends RecordsJob {
  file: string;
  /** The digits of fraction that the file's clock offset adds to its times. */
  offsetDigits: number;
  positions: Uint32Array;
  millis: Float64Array;
  nanos: Uint32Array;
  flags: Uint8Array;
}

export interface SpellJob {
  spelling: string;
  plan: unknown;
  parts: SpellPart[];
}

export interface Spelled {
  bytes: Uint8Array;
  notes: Map<string, number>;
}

export async function spellJob(storage: Storage, job: SpellJob): Promise<Spelled> {
  const spelling = SPELLINGS.find(({ id }) => id === job.spelling);
  if (!spelling) throw new Error(`There is no spelling “${job.spelling}”.`);
  const notes = new Notes();
  const spell = spelling.create(job.plan as never, notes);
  const output = new OrderedText();
  for (const part of job.parts) {
    const { file, positions, millis, nanos, flags } = part;
    const decoder = decoderFor(part);
    await visitRecords(storage, part, decoder, (at, block, offset, length) => {
      const record = decoder.decode(block, offset, length) as ExportRecord;
      const time = Number.isFinite(millis[at]) ? instantOf(millis[at], nanos[at]) : undefined;
      record.file = file;
      record.timeDigits = Math.max(flags[at] & TIME_DIGITS, part.offsetDigits);
      if (flags[at] & NO_TIME) record.lentTime = time;
      else record.time = time;
      if (spelling.originals) record.original = decoder.original(block, offset, length);
      output.put(positions[at], spell(record));
    }).catch((cause: unknown) => {
      throw new Error(`${file} has changed or moved since it was opened. Open it again.`, { cause });
    });
  }
  return { bytes: output.toBytes(), notes };
}
