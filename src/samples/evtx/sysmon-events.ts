import type { Random } from '../random';
import { type Happening, someAccount, someAddress } from './audit-events';
import { guid, hex32, hex64 } from './values';

const PROGRAMS = ['svchost', 'cmd', 'conhost', 'msiexec', 'rundll32', 'wbem\\WmiPrvSE', 'taskhostw'];

function hexDigits(random: Random, count: number): string {
  return Array.from({ length: count }, () => random.between(0, 15).toString(16)).join('');
}

/** Sysmon's events are long, and much of them never repeats. */
export function sysmonEvent(random: Random): Happening {
  const image = (): string => `C:\\Windows\\System32\\${random.pick(PROGRAMS)}.exe`;
  const account = someAccount(random);
  const User = `EXAMPLE\\${account.name}`;
  const actor = {
    RuleName: '-',
    UtcTime: new Date(Date.UTC(2026, 0, 5) + random.between(0, 86_400_000))
      .toISOString()
      .replace('T', ' ')
      .slice(0, -1),
    ProcessGuid: guid(hexDigits(random, 32)),
    ProcessId: 4 * random.between(250, 16_000),
    Image: image(),
  };
  const Hashes = `MD5=${hexDigits(random, 32)},SHA256=${hexDigits(random, 64)}`.toUpperCase();
  const file = {
    FileVersion: '10.0.20348.1',
    Product: 'Example Operating System',
    Company: 'Example Corporation',
    Hashes,
  };
  const calls = Array.from({ length: 6 }, () => `C:\\Windows\\System32\\ntdll.dll+${hexDigits(random, 5)}`);
  const parent = image();
  const [id, data] = random.pick<[number, Happening['data']]>([
    [
      1,
      {
        ...actor,
        ...file,
        CommandLine: `"${actor.Image}" -k netsvcs -p -s Schedule`,
        CurrentDirectory: 'C:\\Windows\\System32\\',
        User,
        LogonId: hex64(account.logonId),
        IntegrityLevel: 'Medium',
        ParentImage: parent,
        ParentCommandLine: `${parent} -Embedding`,
      },
    ],
    [
      3,
      {
        ...actor,
        User,
        Protocol: 'tcp',
        SourceIp: '10.20.0.11',
        SourceHostname: 'APP01.example.com',
        SourcePort: random.between(49152, 65535),
        DestinationIp: someAddress(random),
        DestinationPort: 443,
      },
    ],
    [
      7,
      {
        ...actor,
        ImageLoaded: `C:\\Program Files\\Example\\Agent\\plugin-${hexDigits(random, 4)}.dll`,
        ...file,
        Signature: 'Example Corporation',
        User,
      },
    ],
    [
      10,
      {
        UtcTime: actor.UtcTime,
        SourceImage: actor.Image,
        TargetImage: parent,
        GrantedAccess: hex32(0x1410),
        CallTrace: calls.join('|'),
        SourceUser: User,
      },
    ],
    [
      11,
      {
        ...actor,
        TargetFilename: `C:\\Users\\${account.name}\\AppData\\Local\\Temp\\${hexDigits(random, 24)}.tmp`,
        CreationUtcTime: actor.UtcTime,
        User,
      },
    ],
    [
      13,
      {
        ...actor,
        TargetObject: `HKU\\${account.sid}\\Software\\Example\\Agent\\Recent\\${hexDigits(random, 16)}`,
        Details: 'DWORD (0x00000001)',
        User,
      },
    ],
  ]);
  return {
    provider: 'Microsoft-Windows-Sysmon',
    channel: 'Microsoft-Windows-Sysmon/Operational',
    id,
    task: id,
    userSid: 'S-1-5-18',
    data,
  };
}
