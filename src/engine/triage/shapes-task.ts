import { layoutOf, shapeOf } from '../../analysis/triage/message-shape';
import type { Storage } from '../../io/byte-source';
import { decoderFor, type RecordsJob, visitRecords } from '../scan/records-job';

export interface FoundShapes {
  /** For each record, an index into the lists. */
  codes: Uint32Array;
  shapes: string[];
  layouts: number[];
}

export async function findShapes(storage: Storage, job: RecordsJob): Promise<FoundShapes> {
  const decoder = decoderFor(job);
  const found: FoundShapes = { codes: new Uint32Array(job.offsets.length), shapes: [], layouts: [] };
  const codeOfShape = new Map<string, number>();
  const codeOfOutline = new Map<string, number>();

  const learn = (outline: string): number => {
    const hasMoreLines = outline.endsWith('\n');
    const line = hasMoreLines ? outline.slice(0, -1) : outline;
    const shape = shapeOf(line);
    const code = codeOfShape.get(shape) ?? found.shapes.push(shape) - 1;
    found.layouts[code] |= layoutOf(line, hasMoreLines);
    codeOfShape.set(shape, code);
    codeOfOutline.set(outline, code);
    return code;
  };

  await visitRecords(storage, job, decoder, (position, block, offset, length) => {
    const { message } = decoder.decode(block, offset, length);
    // Most messages differ from an earlier one only in their digits, and need not be split into words.
    const outline = message.slice(0, message.indexOf('\n') + 1 || undefined).replace(/\d+/g, '0');
    found.codes[position] = codeOfOutline.get(outline) ?? learn(outline);
  });
  return found;
}
