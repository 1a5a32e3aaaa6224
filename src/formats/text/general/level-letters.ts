import type { LevelNames } from '../template/compile';

/** Levels of one letter, as glog, logcat and many others write them. */
export const LEVEL_LETTERS: LevelNames = {
  T: 'trace',
  V: 'trace',
  D: 'debug',
  I: 'info',
  N: 'notice',
  W: 'warn',
  E: 'error',
  C: 'critical',
  F: 'fatal',
};
