import type { Command } from '../command';
import { bins } from './bins';
import { exportCommand } from './export';
import { info } from './info';
import { serve } from './serve';

/** In the order of the help. The first has no name, and runs when no other is named. */
export const COMMANDS: Command[] = [serve, exportCommand, info, bins];
