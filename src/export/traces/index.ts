export { chromeTraceWriter } from './chrome-trace-writer';
export { slogWriter } from './slog1/slog-writer';
