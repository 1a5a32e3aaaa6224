import { Confidence, type Format } from '../../format';
import { concludeEvtx } from './conclude';
import { createEvtxDecoder } from './decoder';
import { type EvtxLayout, looksLikeEvtx, openEvtx } from './file-header';
import { type EvtxNotes, indexChunks } from './index-chunks';

export const evtxFormat: Format<EvtxLayout, EvtxNotes> = {
  id: 'evtx',
  label: 'Windows event log (EVTX)',
  medium: 'binary',
  family: 'windows',
  detect: ({ head }) => (looksLikeEvtx(head) ? Confidence.Certain : Confidence.None),
  open: async (_source, { head, size }) => openEvtx(head, size),
  index: indexChunks,
  finish: concludeEvtx,
  createDecoder: createEvtxDecoder,
};
