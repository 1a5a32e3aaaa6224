import { counted } from '../../formats/traces/fields';
import type { Location } from '../../model/trace';
import type { Writer } from '../writer';
import { type TraceItem, traceItems } from './trace-items';

/** Keeps the processes of several files apart, while those of the first keep their numbers. */
const PROCESSES_PER_FILE = 1_000_000;

interface Track {
  pid: number;
  tid: number;
}

/** Both ends of a state are rounded before they are subtracted, so that nested states stay nested. */
function nanos(seconds: number): number {
  return Math.round(seconds * 1e9);
}

/** Turns records into the events of the Trace Event Format, and names each track on its first use. */
class EventList {
  backwardArrows = 0;
  negativeTimes = 0;
  private events: string[] = [];
  private readonly files = new Map<string, number>();
  private readonly named = new Set<string>();
  private flows = 0;

  add(item: TraceItem): void {
    const { file, category, start, end } = item;
    const track = this.trackOf(file, item.from);
    const common = { name: category.name, cat: category.kind, args: Object.fromEntries(item.fields) };
    const [earliest, latest] = [nanos(Math.min(start, end)), nanos(Math.max(start, end))];
    if (earliest < 0) this.negativeTimes++;
    if (category.kind === 'state') {
      this.push({ ph: 'X', ts: earliest / 1000, dur: (latest - earliest) / 1000, ...track, ...common });
    } else if (category.kind === 'event') {
      this.push({ ph: 'i', s: 't', ts: earliest / 1000, ...track, ...common });
    } else {
      const first = { ts: nanos(start) / 1000, ...track };
      const second = { ts: nanos(end) / 1000, ...this.trackOf(file, item.to) };
      const [send, receive] = category.backward ? [second, first] : [first, second];
      if (receive.ts < send.ts) this.backwardArrows++;
      const id = ++this.flows;
      this.push({ ph: 's', id, ...send, ...common });
      this.push({ ph: 'f', bp: 'e', id, ...receive, ...common });
    }
  }

  /** The events since the last call, as JSON. */
  take(): string[] {
    const { events } = this;
    this.events = [];
    return events;
  }

  private push(event: object): void {
    this.events.push(JSON.stringify(event));
  }

  private trackOf(file: string, { process, thread = 0, rank }: Location): Track {
    const position = this.files.get(file) ?? this.files.size;
    this.files.set(file, position);
    const track = { pid: position * PROCESSES_PER_FILE + process, tid: thread };
    if (this.isNew(`${track.pid}`)) {
      const name = `${rank === undefined ? 'Rank' : 'Node'} ${process} (${file})`;
      this.push({ ph: 'M', name: 'process_name', ...track, args: { name } });
      this.push({ ph: 'M', name: 'process_sort_index', ...track, args: { sort_index: track.pid } });
    }
    if (this.isNew(`${track.pid} ${thread}`)) {
      const name = rank === undefined ? `Thread ${thread}` : `Rank ${rank}, thread ${thread}`;
      this.push({ ph: 'M', name: 'thread_name', ...track, args: { name } });
    }
    return track;
  }

  private isNew(key: string): boolean {
    return this.named.size < this.named.add(key).size;
  }
}

export const chromeTraceWriter: Writer = {
  async *write(source) {
    const list = new EventList();
    let separator = '\n';
    yield '{"traceEvents":[';
    for await (const items of traceItems(source)) {
      if (items.length === 0) continue;
      for (const item of items) list.add(item);
      yield separator + list.take().join(',\n');
      separator = ',\n';
    }
    yield '\n]}\n';
    if (list.backwardArrows > 0) {
      source.warn(
        `Perfetto may not draw ${counted(list.backwardArrows, 'arrow')} received before being sent.`,
      );
    }
    if (list.negativeTimes > 0) {
      source.warn(`Perfetto may not draw ${counted(list.negativeTimes, 'record')} with a time before zero.`);
    }
  },
};
