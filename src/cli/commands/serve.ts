import { type Command, UsageError } from '../command';

export const serve: Command = {
  name: '',
  operands: '[FILE…]',
  summary: 'Open the viewer in a browser, with the files loaded and followed',
  options: [],
  async run() {
    throw new UsageError('Name a command.');
  },
};
