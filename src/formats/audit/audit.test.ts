import { describe, expect, it } from 'vitest';
import { expectSurvivesMutation } from '../../testing/mutation';
import { plainRecords } from '../../testing/plain-records';
import { expectSoundFormat } from '../../testing/read-file';

async function read(text: string, format: string, problems: object[] = []) {
  const result = await expectSoundFormat(text);
  expect(result.summary).toMatchObject({ format, problems });
  return plainRecords(result);
}

describe('the standard audit trail', () => {
  it('reads escapes, comments, repeated names and joined records', async () => {
    const text =
      '#S#note=a##b=c###host=lab\\37\\#I#any words#dir=c:\\\\x\\y#N#tag=a#I#\n#tag=b#E#S#n=3#E##S#n=4#E#\n';
    expect(await read(text, 'audit')).toMatchObject([
      { host: 'lab7', fields: { note: 'a#b=c#', dir: 'c:\\x\\y' } },
      { message: 'tag=a,b', fields: { tag: ['a', 'b'] } },
      { fields: { n: '3' } },
      { fields: { n: '4' } },
    ]);
  });

  it('keeps changed marks from record to record', async () => {
    const rest = '%S%dir=d:\\41\\#%host=lab$38$%E%\n'.repeat(5);
    const records = await read(`#S#a=\\41\\#F%#C$%b=$42$%%%E%\n${rest}%F!%\n!S!c=%!E!`, 'audit');
    expect(records.map(({ fields }) => fields)).toEqual([
      { a: 'A', b: 'B%' },
      ...Array(5).fill({ dir: 'd:\\41\\#' }),
      { c: '%' },
    ]);
    expect(records[5].host).toBe('lab8');
  });

  it('follows the customary names', async () => {
    const text = '#S#event=login#date=03142026@100005#time=0.01#procid=77#user=operator#E#\n';
    expect(await read(text, 'audit')).toMatchObject([
      { time: '2026-03-14T10:00:05Z', source: 'login', context: '77', fields: { time: '0.01' } },
    ]);
    const mixed = '#S#time=234627364#E#\n#S#eventTime=2026-03-14T10:00:05Z#perceivedSeverity=minor#E#';
    expect(await read(mixed, 'audit')).toMatchObject([
      { time: '1977-06-08T14:16:04Z' },
      { time: '2026-03-14T10:00:05Z', severity: 'warn', fields: { perceivedSeverity: 'minor' } },
    ]);
  });

  it('keeps and reports what breaks the rules', async () => {
    const records = await read('#S#a=1#stray#E#\njunk\n#S#a=2#\n#S#a=3\n', 'audit', [
      { kind: 'unparsed', line: 1 },
      { kind: 'unparsed', line: 2 },
      { kind: 'truncated', line: 3 },
      { kind: 'truncated', line: 4 },
    ]);
    expect(records.map(({ message }) => message)).toEqual(['a=1 unnamed=stray', 'junk', 'a=2', 'a=3']);
  });

  it('survives damage', () =>
    expectSurvivesMutation(
      '#S#date=03142026@100005#a=\\41\\##x#I#\n#F%#C$%b=1%N%c=2%F#%C\\#E#\n'.repeat(20),
    ));
});

describe('praudit', () => {
  const SUNOS = [
    'header,80,AUE_OPEN,Sat Mar 14 10:00:05 2026, + 250000 msec,',
    'process,operator,root,root,staff,77,',
    'label,secret,red,blue',
    'pathname,/,/home,notes.txt',
    'return,Error 13,-1',
    'trailer,80',
  ];
  const MODERN = [
    'header,99,11,OpenSSH login,0,Sat Mar 14 10:00:06 2026, + 25 msec',
    'subject_ex,user,root,wheel,root,wheel,78,78,2201,192.0.2.1',
    'text,key accepted, agent off',
    'return,success,0',
    'trailer,99',
  ];

  it.each([
    ['a token a line', SUNOS.join('\r\n')],
    ['a record a line', SUNOS.join(' ')],
    ['no trailer', SUNOS.slice(0, -1).join('\n')],
  ])('reads SunOS records with %s', async (_, text) => {
    const fields = { logid: 'operator', ruid: 'root', euid: 'root', egid: 'staff', procid: '77' };
    const path = { rootdir: '/', cwd: '/home', pathname: 'notes.txt' };
    const result = { status: 'Error 13', errno: '13', retval: '-1' };
    expect(await read(`${text}\n`.repeat(3), 'praudit')).toEqual(
      Array(3).fill({
        time: '2026-03-14T10:00:05.250000Z',
        severity: 'warn',
        source: 'AUE_OPEN',
        context: '77',
        message: 'AUE_OPEN notes.txt Error 13',
        fields: { ...fields, seclevel: 'secret', class: ['red', 'blue'], ...path, ...result },
      }),
    );
  });

  it.each(['\n', ','])('reads OpenBSM and Solaris records', async (between) => {
    const solaris = 'header,69,2,su,,lab1,2026-03-14 11:00:07.020 +01:00,return,failure: Denied,-1';
    expect(await read(`${MODERN.join(between)}\n${solaris}\n`, 'praudit')).toMatchObject([
      {
        time: '2026-03-14T10:00:06.025Z',
        severity: 'info',
        context: '78',
        fields: { logid: 'user', terminal: '2201,192.0.2.1', text: 'key accepted, agent off' },
      },
      { time: '2026-03-14T10:00:07.020Z', severity: 'warn', host: 'lab1', source: 'su' },
    ]);
  });

  it('survives damage', () => expectSurvivesMutation(`${[...SUNOS, ...MODERN].join('\n')}\n`.repeat(5)));
});

describe('svr4++', () => {
  const HEAD = '10:00:05:14:03:96,6,P77,s(0),20:21:22,10,S?,?,';
  const OBJECT = '(/tmp/a:b.txt:f:"0600,20,10":5:6:7:8:9)';

  it('names the values and leaves out the undefined', async () => {
    const users = { procid: '77', result: 's(0)', logid: '20', ruid: '21', euid: '22', rgid: '10' };
    const object = { objname: '/tmp/a:b.txt', objtype: 'file', objmode: '0600', objuid: '20', objgid: '10' };
    const device = { objdevid: '5', objdmaj: '6', objdmin: '7', objino: '8', objfsid: '9' };
    expect(await read(`${HEAD}${OBJECT}\n${HEAD}\r\n${OBJECT}\r\n`, 'svr4')).toEqual(
      Array(2).fill({
        time: '1996-03-14T10:00:05Z',
        severity: 'info',
        source: '6',
        context: '77',
        message: '/tmp/a:b.txt s(0)',
        fields: { ...users, ...object, ...device },
      }),
    );
  });

  it('survives damage', () => expectSurvivesMutation(`${HEAD}${OBJECT}\n`.repeat(20)));
});
