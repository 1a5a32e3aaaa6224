import type { Command, Option } from './command';
import { READ_OPTIONS } from './read-settings';

export const GENERAL_OPTIONS: Option[] = [
  { name: 'help', short: 'h', help: 'Print this help' },
  { name: 'version', short: 'v', help: 'Print the version' },
];

const NOTES = `A FILE may be a log, a trace, an archive, a folder, or - for standard input.
Results go to standard output, and problems to standard error.
Exit code: 0; 1 if a FILE cannot be read at all; 2 for a wrong call or filter.`;

function section(title: string, rows: string[][]): string[] {
  const lines = rows.map(([left, right]) => `  ${left.padEnd(26)}${right}`);
  return rows.length > 0 ? [[title, ...lines].join('\n')] : [];
}

function optionRow({ name, short, value, help }: Option): string[] {
  return [`${short ? `-${short}, ` : ''}--${name} ${value ?? ''}`, help];
}

function callOf({ name, operands }: Command): string {
  return ['logloom', name, operands].filter(Boolean).join(' ');
}

/** The help of the command without a name lists the others. */
export function helpFor(command: Command, commands: Command[]): string {
  const own = command.options.filter((option) => !READ_OPTIONS.includes(option));
  const reading = command.options.filter((option) => READ_OPTIONS.includes(option));
  const others = command.name ? [] : commands.filter((other) => other !== command);
  const paragraphs = [
    `Usage: ${callOf(command)} [options]\n${command.summary}`,
    ...section(
      'Commands (each has its own --help):',
      others.map((other) => [callOf(other), other.summary]),
    ),
    ...section('Options:', [...own, ...GENERAL_OPTIONS].map(optionRow)),
    ...section('How to read the files (what is not given is detected):', reading.map(optionRow)),
    NOTES,
  ];
  return `${paragraphs.join('\n\n')}\n`;
}
