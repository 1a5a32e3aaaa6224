import type { Summaries } from './sentence';

const DISK = {
  7: 'Bad block on {Data1}',
  11: 'Controller error on {Data1}',
  51: 'Paging error on {Data1}',
  153: 'Disk operation retried[ on disk {Data3}][ at block {Data2}]',
  157: 'Disk[ {Data2}] removed without warning',
};

const SHUTDOWN = {
  1074: 'Shutdown requested[ by {param7|Data7}][: {param5|Data5}][, using {param1|Data1}][, reason: {param3|Data3}]',
};

export const SYSTEM: Summaries = {
  'Service Control Manager': {
    7000: 'Service {param1} could not start[: {param2}]',
    7001: 'Service {param1} could not start because {param2} did not[: {param3}]',
    7009: 'Service {param2} did not connect in time[ ({param1} ms)]',
    7011: 'Service {param2} did not answer in time[ ({param1} ms)]',
    7022: 'Service {param1} hung while starting',
    7023: 'Service {param1} ended with an error[: {param2}]',
    7024: 'Service {param1} ended with an error of its own[: {param2}]',
    7026: 'Start-up drivers not loaded[: {param1}]',
    7030: 'Service {param1} wants to be interactive, which is not allowed',
    7031: 'Service {param1} crashed[ (crash {param2})][; next step: {param5}]',
    7034: 'Service {param1} crashed[ (crash {param2})]',
    7035: 'Service {param1} was told to {param2}',
    7036: 'Service {param1} is now {param2}',
    7040: 'Start type of the service {param1} changed[ from {param2}][ to {param3}]',
    7043: 'Service {param1} did not stop in time for shutdown',
    7045: 'Service {ServiceName} installed[: {ImagePath}][, {StartType}][, as {AccountName}]',
  },
  EventLog: {
    6005: 'Event logging started',
    6006: 'Event logging stopped',
    6008: 'The last shutdown was not clean[, on {Data2}][ at {Data1}]',
    6009: 'Windows booted[, version {Data1}][ build {Data2}]',
    6011: 'Computer renamed[ from {Data1}][ to {Data2}]',
    6013: 'Up for {Data5} seconds',
  },
  User32: SHUTDOWN,
  USER32: SHUTDOWN,
  disk: DISK,
  Disk: DISK,
  'Application Popup': { 26: 'Pop-up shown[: {Caption|Data1}][: {Message|Data2}]' },
  'Microsoft-Windows-Kernel-General': {
    1: 'Clock set[ from {OldTime}][ to {NewTime}]',
    12: 'Windows started[ at {StartTime}][, build {BuildVersion}]',
    13: 'Windows is shutting down[ at {StopTime}]',
    15: 'Registry hive {HiveName} compacted[ from {OriginalSize} to {NewSize} bytes]',
    16: 'Access history of the registry hive {HiveName} cleared',
  },
  'Microsoft-Windows-Kernel-Boot': {
    20: 'Boot status[: last shutdown good: {LastShutdownGood}][, last boot good: {LastBootGood}]',
    27: 'Booted[ with boot type {BootType}][, options {LoadOptions}]',
  },
  'Microsoft-Windows-Kernel-Power': {
    41: 'Restarted after a crash or power loss[, bug check code {BugcheckCode}]',
    42: 'Going to sleep[, reason {Reason}]',
    107: 'Woke from sleep',
    109: 'Kernel began to shut down[, reason {ShutdownReason}]',
  },
  'Microsoft-Windows-Kernel-PnP': { 219: 'Driver {FailureName} did not load[ for {DriverName}]' },
  'Microsoft-Windows-Power-Troubleshooter': {
    1: 'Woke from low power[, asleep since {SleepTime}][, woken by {WakeSourceText}]',
  },
  'Microsoft-Windows-WER-SystemErrorReporting': {
    1001: 'Restarted after a bug check[: {param1}][, dump in {param2}]',
  },
  'Microsoft-Windows-Ntfs': { 98: 'Volume {DriveName} checked[, repair state {CorruptionActionState}]' },
  'Microsoft-Windows-FilterManager': { 6: 'File system filter {DeviceName} loaded' },
  'Microsoft-Windows-DNS-Client': { 1014: 'No DNS server answered for {QueryName}' },
  'Microsoft-Windows-Time-Service': {
    35: 'Clock now follows {TimeSource}',
    37: 'Valid time is arriving from {TimeSource}',
    52: 'Time service moved the clock[ by {TimeOffsetSeconds} seconds]',
  },
  'Microsoft-Windows-DistributedCOM': {
    10005: 'DCOM could not start the service {param2}[: error {param1}]',
    10010: 'DCOM server {param1} did not register in time',
    10016: 'DCOM permission[ ({param2} {param3})] denied to [{param6}\\]{param7}[ for {param4}]',
  },
  'Microsoft-Windows-GroupPolicy': {
    1129: 'Group Policy not applied: no domain controller could be reached',
    1500: 'Computer Group Policy processed, with no changes',
    1501: 'User Group Policy processed, with no changes',
    1502: 'Computer Group Policy processed, with new settings',
    1503: 'User Group Policy processed, with new settings',
  },
  'Microsoft-Windows-WindowsUpdateClient': {
    19: 'Update installed[: {updateTitle}]',
    20: 'Update failed[ with {errorCode}][: {updateTitle}]',
    43: 'Installing an update[: {updateTitle}]',
    44: 'Downloading an update[: {updateTitle}]',
  },
  'Microsoft-Windows-UserPnp': {
    20001: 'Driver {DriverName} set up[ for {DeviceInstanceID}][, status {InstallStatus}]',
    20003: 'Driver service {ServiceName} added[ for {DeviceInstanceID}]',
  },
  'Microsoft-Windows-Winlogon': {
    7001: 'Logon noted[ for {UserSid}][ in session {TSId}]',
    7002: 'Logoff noted[ for {UserSid}][ in session {TSId}]',
  },
  NETLOGON: { 5719: 'No domain controller could be reached[ for {Data1}][: {Data2}]' },
};
