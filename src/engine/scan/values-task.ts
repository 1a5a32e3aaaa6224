import type { Storage } from '../../io/byte-source';
import { fieldText } from '../../model/record';
import { createValueGetter } from '../../model/record-value';
import { type CodedValues, ValueCoder } from './coded-values';
import { decoderFor, type RecordsJob, visitRecords } from './records-job';

/** Decodes records and returns, for each name, the value that each record has. */
export async function collectValues(
  storage: Storage,
  job: RecordsJob & { names: string[] },
): Promise<CodedValues[]> {
  const decoder = decoderFor(job);
  const getters = job.names.map(createValueGetter);
  const coders = job.names.map(() => new ValueCoder(job.offsets.length));
  await visitRecords(storage, job, decoder, (position, block, offset, length) => {
    const content = decoder.decode(block, offset, length);
    for (let i = 0; i < getters.length; i++) {
      const value = getters[i](content);
      if (value !== undefined) coders[i].codes[position] = coders[i].codeOf(fieldText(value));
    }
  });
  return coders.map(({ codes, values }) => ({ codes, values }));
}
