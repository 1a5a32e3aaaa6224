import type { Summaries } from './sentence';

const OPERATIONAL = {
  4100: 'PowerShell error[: {Payload}]',
  4103: 'PowerShell ran a command[: {Payload}]',
  4104: 'Script block[ {MessageNumber} of {MessageTotal}][ from {Path}][: {ScriptBlockText}]',
  4105: 'Script block[ {ScriptBlockId}] began',
  4106: 'Script block[ {ScriptBlockId}] ended',
  40961: 'PowerShell console is starting',
  40962: 'PowerShell console is ready',
  53504: 'PowerShell listens for other processes[ in process {param1}]',
};

export const POWERSHELL: Summaries = {
  'Microsoft-Windows-PowerShell': OPERATIONAL,
  PowerShellCore: OPERATIONAL,
  PowerShell: {
    400: 'PowerShell engine started[: {Data3}]',
    403: 'PowerShell engine stopped[: {Data3}]',
    600: 'PowerShell provider {Data1} is now {Data2}',
    800: 'PowerShell ran a pipeline[: {Data1|Data3}]',
  },
};
