import type { Command } from '../command';
import { alarms } from './alarms';
import { bins } from './bins';
import { exportCommand } from './export';
import { info } from './info';
import { patterns } from './patterns';
import { serve } from './serve';
import { spans } from './spans';

/** In the order of the help. The first has no name, and runs when no other is named. */
export const COMMANDS: Command[] = [serve, exportCommand, info, bins, spans, alarms, patterns];
