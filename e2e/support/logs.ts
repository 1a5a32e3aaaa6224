import { FORMAT_LINE } from '../../src/samples/semicolon';

const START = Date.UTC(2026, 2, 2, 10);

/** Entry `n` of a semicolon log: a second after the one before, and every tenth an error. */
export function entry(n: number, message = `message ${n}`): string {
  const time = `${new Date(START + n * 1000).toISOString().slice(0, 19)},000123+0000`;
  return `${time}; ${n % 10 === 9 ? 'ERROR' : 'INFO'}; wp${n % 3}; P0042; [Link.open]; ${message}\n`;
}

export function entries(from: number, to: number): string {
  return Array.from({ length: to - from }, (_, at) => entry(from + at)).join('');
}

export function semicolonLog(count: number): string {
  return `${FORMAT_LINE}\n${entries(0, count)}`;
}
