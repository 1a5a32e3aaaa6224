import type { Summaries } from './sentence';

export const APPLICATION: Summaries = {
  // Recent versions of Windows name the values that older ones only list.
  'Application Error': {
    1000: '{AppName|Data1}[ {AppVersion|Data2}] crashed[ in {ModuleName|Data4}][: {ExceptionCode|Data7}]',
  },
  'Application Hang': { 1002: '{AppName|Data1}[ {AppVersion|Data2}] hung and was closed' },
  'Windows Error Reporting': { 1001: 'Problem report[ {EventName|Data3}][ for {P1|Data6}]' },
  '.NET Runtime': { 1026: 'Unhandled .NET exception[: {Data1}]' },
  MsiInstaller: {
    1033: 'Installation of {Data1}[ {Data2}] ended[ with status {Data4}]',
    1034: 'Removal of {Data1}[ {Data2}] ended[ with status {Data4}]',
    1040: 'Installer began work[ on {Data1}]',
    1042: 'Installer finished work[ on {Data1}]',
  },
  ESENT: {
    102: 'Database engine of {Data1} is starting',
    103: 'Database engine of {Data1} stopped',
    105: 'Database engine of {Data1} started',
    326: '{Data1} attached the database {Data5}',
    327: '{Data1} detached the database {Data5}',
  },
  MSSQLSERVER: { 18456: 'SQL Server login failed for {Data1}[: {Data2}][ {Data3}]' },
  SecurityCenter: {
    1: 'Security Center started',
    15: 'Security product {Data1} reported its state[: {Data2}]',
  },
  'Microsoft-Windows-Security-SPP': {
    900: 'Licensing service is starting',
    902: 'Licensing service started',
    903: 'Licensing service stopped',
    1003: 'Licence state checked[ for {Data1}]',
    16384: 'Licensing service will run again[ at {Data1}]',
  },
  'Microsoft-Windows-User Profiles Service': {
    1511: 'No profile found, so a temporary one is in use',
    1531: 'User profile service started',
    1532: 'User profile service stopped',
  },
  'Microsoft-Windows-Windows Defender': {
    1116: 'Defender found {Threat Name}[ in {Path}]',
    1117: 'Defender acted on {Threat Name}[: {Action Name}][, in {Path}]',
    5000: 'Defender real-time protection turned on',
    5001: 'Defender real-time protection turned off',
    5007: 'Defender setting changed[ from {Old Value}][ to {New Value}]',
  },
};
