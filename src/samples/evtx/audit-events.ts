import type { Random } from '../random';
import { type EvtxEvent, Keywords } from './event-markup';
import { guid, hex32, hex64, sid, type StoredValue } from './values';

/** An event before it has a time and a computer. */
export type Happening = Omit<EvtxEvent, 'time' | 'computer'>;
type Data = Record<string, string | number | StoredValue>;

export interface Account {
  name: string;
  sid: string;
  logonId: number;
}

const DOMAIN = 'EXAMPLE';
const DOMAIN_SID = 'S-1-5-21-1004336348-1177238915-682003330';
const USERS = ['operator', 'svc-backup', 'svc-web', 'helpdesk', 'db-admin', 'build-agent'];
const NO_GUID = guid('0'.repeat(32));
const SYSTEM32 = 'C:\\Windows\\System32\\';

const MACHINE: Account = { name: 'APP01$', sid: 'S-1-5-18', logonId: 0x3e7 };

const COMMANDS = [
  'cmd.exe /c nightly-report.cmd',
  'robocopy.exe D:\\Data \\\\files01\\backup /mir',
  'WindowsPowerShell\\v1.0\\powershell.exe -File C:\\Scripts\\rotate-logs.ps1',
  'sc.exe query W3SVC',
  'netstat.exe -ano',
  'mmc.exe eventvwr.msc',
  'taskhostw.exe',
];

export function someAccount(random: Random, name = random.pick(USERS)): Account {
  return {
    name,
    sid: `${DOMAIN_SID}-${1100 + USERS.indexOf(name)}`,
    logonId: random.between(0x10000, 0xfffffff),
  };
}

export function someAddress(random: Random): string {
  return `10.20.${random.between(1, 4)}.${random.between(10, 250)}`;
}

function audit(id: number, task: number, data: Data, keywords: bigint = Keywords.AuditSuccess): Happening {
  return {
    provider: 'Microsoft-Windows-Security-Auditing',
    providerGuid: '54849625-5478-4994-a5ba-3e3b0328c30d',
    channel: 'Security',
    id,
    level: 0,
    task,
    keywords,
    processId: 684,
    data,
  };
}

function party(role: 'Subject' | 'Target', account: Account): Data {
  return {
    [`${role}UserSid`]: sid(account.sid),
    [`${role}UserName`]: account.name,
    [`${role}DomainName`]: DOMAIN,
    [`${role}LogonId`]: hex64(account.logonId),
  };
}

export function logon(
  random: Random,
  account: Account,
  type: number,
  address = someAddress(random),
): Happening {
  const isRemote = type === 3 || type === 10;
  return audit(4624, 12544, {
    ...party('Subject', MACHINE),
    ...party('Target', account),
    LogonType: type,
    LogonProcessName: type === 3 ? 'Kerberos' : 'User32 ',
    AuthenticationPackageName: type === 3 ? 'Kerberos' : 'Negotiate',
    WorkstationName: '-',
    LogonGuid: NO_GUID,
    KeyLength: 0,
    ProcessId: hex64(0x2a4),
    ProcessName: type === 3 ? '-' : `${SYSTEM32}svchost.exe`,
    IpAddress: isRemote ? address : '-',
    IpPort: isRemote ? String(random.between(49152, 65535)) : '-',
    ImpersonationLevel: '%%1833',
  });
}

export function logoff(account: Account, type: number): Happening {
  return audit(4634, 12545, { ...party('Target', account), LogonType: type });
}

export function privileges(account: Account): Happening {
  const PrivilegeList = ['SeSecurityPrivilege', 'SeBackupPrivilege', 'SeDebugPrivilege'].join('\r\n\t\t\t');
  return audit(4672, 12548, { ...party('Subject', account), PrivilegeList });
}

export function failedLogon(random: Random, user: string, address: string): Happening {
  const data = {
    ...party('Subject', MACHINE),
    TargetUserSid: sid('S-1-0-0'),
    TargetUserName: user,
    TargetDomainName: DOMAIN,
    Status: hex32(0xc000006d),
    FailureReason: '%%2313',
    SubStatus: hex32(USERS.includes(user) ? 0xc000006a : 0xc0000064),
    LogonType: 3,
    LogonProcessName: 'NtLmSsp ',
    AuthenticationPackageName: 'NTLM',
    WorkstationName: '-',
    IpAddress: address,
    IpPort: String(random.between(49152, 65535)),
  };
  return audit(4625, 12544, data, Keywords.AuditFailure);
}

export function lockout(account: Account): Happening {
  const target = { TargetUserName: account.name, TargetDomainName: 'KIOSK07', TargetSid: sid(account.sid) };
  return audit(4740, 13824, { ...target, ...party('Subject', MACHINE) });
}

/** The events of a process starting and ending. */
export function processRun(random: Random, account: Account): [Happening, Happening] {
  const command = random.pick(COMMANDS);
  const image = SYSTEM32 + command.split(' ')[0];
  const processId = hex64(4 * random.between(250, 16_000));
  const subject = party('Subject', account);
  return [
    audit(4688, 13312, {
      ...subject,
      NewProcessId: processId,
      NewProcessName: image,
      TokenElevationType: random.pick(['%%1936', '%%1937', '%%1938']),
      ProcessId: hex64(0x5c8),
      CommandLine: command.slice(command.lastIndexOf('\\', command.indexOf('.exe')) + 1),
      ParentProcessName: 'C:\\Windows\\explorer.exe',
    }),
    audit(4689, 13313, { ...subject, Status: hex32(0), ProcessId: processId, ProcessName: image }),
  ];
}

/** Something that a busy server audits all day. */
export function routineAudit(random: Random): Happening {
  const account = someAccount(random);
  const subject = party('Subject', account);
  const address = someAddress(random);
  const port = String(random.between(49152, 65535));
  const user = { TargetUserName: account.name, TargetDomainName: DOMAIN };
  const file = `D:\\Data\\reports\\q${random.between(1, 4)}-${random.between(100, 999)}.xlsx`;
  const ticket = {
    TicketOptions: hex32(0x40810010),
    Status: hex32(0),
    TicketEncryptionType: hex32(0x12),
    IpAddress: address,
    IpPort: port,
  };
  const connection = {
    ProcessID: 4,
    Application: 'System',
    Direction: '%%14592',
    SourceAddress: address,
    SourcePort: port,
    DestAddress: '10.20.0.11',
    DestPort: random.pick(['443', '445', '3389', '5985']),
    Protocol: 6,
    LayerName: '%%14610',
  };
  return random.pick([
    () => audit(5156, 12810, connection),
    () => audit(5156, 12810, connection),
    () => audit(5157, 12810, { ...connection, DestPort: '23' }, Keywords.AuditFailure),
    () => audit(4768, 14339, { ...user, ServiceName: 'krbtgt', ...ticket }),
    () => audit(4769, 14337, { ...user, ServiceName: 'FILES01$', ...ticket }),
    () =>
      audit(4776, 14336, {
        PackageName: 'MICROSOFT_AUTHENTICATION_PACKAGE_V1_0',
        TargetUserName: account.name,
        Workstation: 'KIOSK07',
        Status: hex32(0),
      }),
    () =>
      audit(4663, 12800, {
        ...subject,
        ObjectType: 'File',
        ObjectName: file,
        AccessList: '%%4416\r\n\t\t\t\t',
        AccessMask: hex32(1),
        ProcessName: `${SYSTEM32}robocopy.exe`,
      }),
    () =>
      audit(5140, 12808, {
        ...subject,
        IpAddress: address,
        IpPort: port,
        ShareName: '\\\\*\\reports',
        AccessMask: hex32(1),
      }),
    () =>
      audit(4648, 12544, {
        ...party('Subject', MACHINE),
        ...user,
        TargetServerName: 'localhost',
        ProcessName: `${SYSTEM32}svchost.exe`,
      }),
    () => audit(4798, 13824, { ...user, ...subject, CallerProcessName: `${SYSTEM32}mmc.exe` }),
  ])();
}
