import type { ByteSource } from '../../../io/byte-source';
import type { Batch } from '../../format';
import { fixedText } from '../binary';
import { BlockWalker, type Chunk } from '../block-walker';
import { colourOfName } from '../colours';
import { type InfoFormat, parseInfoFormat } from '../info';
import { Pairing, SEND, type Timeline } from '../pairing';
import { isMessageEvent } from '../raw-event';
import { At, type Clog2Layout, DIALECT, MessageAt, Type } from './records';

const WORLD = 0;
const StateAt = { startEvent: 28, endEvent: 32, texts: 40 } as const;
const EventAt = { texts: 32 } as const;
const CommunicatorAt = { communicator: 28, rank: 32, worldRank: 36 } as const;

/** Both kinds of definition end in these three texts. */
function textsAt(bytes: Uint8Array, at: number): { colour?: string; name: string; format: InfoFormat } {
  return {
    colour: colourOfName(fixedText(bytes, at, 24)),
    name: fixedText(bytes, at + 24, 32).trim(),
    format: parseInfoFormat(fixedText(bytes, at + 56, 40)),
  };
}

/** Small integers are by far the quickest keys, and nearly every timeline fits one. */
function timelineKey(communicator: number, rank: number, thread: number): number | string {
  const isSmall = communicator >>> 8 === 0 && rank >>> 16 === 0 && thread >>> 6 === 0;
  return isSmall ? (communicator << 22) | (thread << 16) | rank : `${communicator} ${rank} ${thread}`;
}

class Clog2Indexer {
  readonly pairing = new Pairing();
  readonly cargoFormats = new Map<number, InfoFormat>();
  private readonly endEvents = new Set<number>();
  private readonly worldRanks = new Map<number | string, number>();
  private readonly timelines = new Map<number | string, Timeline>();

  constructor(private readonly isThreaded: boolean) {}

  readonly define = ({ bytes, view }: Chunk, at: number, type: number): void => {
    if (type === Type.stateDefinition) {
      const { name, colour, format } = textsAt(bytes, at + StateAt.texts);
      const [start, end] = [view.getInt32(at + StateAt.startEvent), view.getInt32(at + StateAt.endEvent)];
      this.defineCargo(format, [start, end]);
      this.endEvents.add(end);
      this.pairing.defineState(start, end, name, colour);
    } else if (type === Type.eventDefinition) {
      const { name, colour, format } = textsAt(bytes, at + EventAt.texts);
      this.defineCargo(format, [view.getInt32(at + At.event)]);
      this.pairing.defineInstant(view.getInt32(at + At.event), name, colour);
    } else if (type === Type.communicator) {
      const rank = view.getInt32(at + CommunicatorAt.rank);
      const key = timelineKey(view.getInt32(at + CommunicatorAt.communicator), rank, 0);
      if (rank >= 0 && !this.worldRanks.has(key))
        this.worldRanks.set(key, view.getInt32(at + CommunicatorAt.worldRank));
    }
  };

  readonly add = ({ view, base }: Chunk, at: number, type: number, size: number): void => {
    if (type < Type.bareEvent || type > Type.message) return;
    const { pairing } = this;
    const { point } = pairing;
    point.time = view.getFloat64(at);
    point.offset = base + at;
    point.length = size;
    const event = view.getInt32(at + At.event);
    const communicator = view.getInt32(at + At.communicator);
    const rank = view.getInt32(at + At.rank);
    const timeline = this.timelineOf(communicator, rank, view.getInt32(at + At.thread));
    if (type === Type.message && isMessageEvent(event)) {
      const partner = view.getInt32(at + MessageAt.rank);
      const here = timelineKey(communicator, rank, 0);
      const there = timelineKey(view.getInt32(at + MessageAt.communicator), partner, 0);
      const route = event === SEND ? `${here},${there}` : `${there},${here}`;
      pairing.addMessage(event === SEND, timeline, route, partner, view.getInt32(at + MessageAt.tag));
    } else {
      // The cargo of a state's end replaces that of its start.
      point.detail = type !== Type.cargoEvent ? 0 : this.endEvents.has(event) ? 2 : 1;
      pairing.addEvent(event, timeline);
    }
  };

  private defineCargo(format: InfoFormat, events: number[]): void {
    for (const event of events) if (!this.pairing.isDefined(event)) this.cargoFormats.set(event, format);
    this.pairing.builder.noteFieldNames(format.names);
  }

  private timelineOf(communicator: number, rank: number, thread: number): Timeline {
    const key = timelineKey(communicator, rank, thread);
    const known = this.timelines.get(key);
    if (known) return known;
    const { pairing } = this;
    const worldRank = this.worldRanks.get(timelineKey(communicator, rank, 0));
    if (worldRank === undefined && communicator !== WORLD) {
      const message = `Rank ${rank} of communicator ${communicator} has no world rank, and is shown as process ${rank}.`;
      pairing.builder.problems.add({ kind: 'damaged', message, offset: pairing.point.offset });
    }
    const process = worldRank ?? rank;
    const timeline = pairing.addTimeline(this.isThreaded ? { process, thread } : { process });
    this.timelines.set(key, timeline);
    return timeline;
  }
}

/** The definitions of the MPI calls come after all their uses, so the file is read twice. */
export async function indexClog2(
  source: ByteSource,
  layout: Clog2Layout,
): Promise<Batch<Clog2Layout, never>> {
  const { define, add, pairing, cargoFormats } = new Clog2Indexer(layout.isThreaded);
  await new BlockWalker(DIALECT, define).walk(source, layout);
  await new BlockWalker(DIALECT, add, pairing.builder.problems).walk(source, layout);
  return { ...pairing.finish(), layoutChanges: [{ offset: 0, layout: { ...layout, cargoFormats } }] };
}
