import { expect, it } from 'vitest';
import { findInText } from './find-identities';
import { Redactor } from './redactor';

function redact(text: string): string {
  const redactor = new Redactor();
  redactor.learn('host', 'wp1.corp.example');
  for (const name of ['operator', 'Night Shift', 'Prüfer', '管理者']) redactor.learn('user', name);
  findInText(text, (kind, value) => redactor.learn(kind, value));
  return redactor.redact(text);
}

it.each([
  ['10.0.0.1:80 to 10.0.0.12, then ::ffff:10.0.0.1.', 'ip-1:80 to ip-2, then ip-1.'],
  ['[2001:DB8::1]:443 is 2001:db8:0:0:0:0:0:1, src:fe80::1%eth0', '[ip-1]:443 is ip-1, src:ip-2%eth0'],
  ['To: <Desk.One+x@mail.example>, ?to=desk.one+x%40mail.example', 'To: <email-1>, ?to=email-1'],
  ['WP1 and wp1_app.log on wp1.corp.example, not wp10', 'host-1 and host-1_app.log on host-1, not wp10'],
  ['night shift, C:\\Users\\operator\\x, cooperator', 'user-2, C:\\Users\\user-1\\x, cooperator'],
  [
    '"a\\noperator" %5Coperator Pr\\u00fcfer Pr%C3%BCfer oper\x1b[1mator',
    '"a\\nuser-1" %5Cuser-1 user-3 user-3 user-1',
  ],
  ['管理者がwp1に接続', 'user-4がhost-1に接続'],
  [
    'Failed password for invalid user svc-backup from 10.0.0.1',
    'Failed password for invalid user user-5 from ip-1',
  ],
  ['Accepted publickey for deploy from db.shop.example', 'Accepted publickey for user-5 from host-2'],
  [
    'rhost=relay user=PLANT\\auditor GET http://build7:80/',
    'rhost=host-3 user=host-2\\user-5 GET http://host-4:80/',
  ],
  ['host=db7 is db7.plant.local, not db7.shop.local', 'host=host-2 is host-2, not host-3'],
  ['ssh deploy@build7 failed', 'ssh user-5@host-2 failed'],
])('redacts %j', (text, expected) => expect(redact(text)).toBe(expected));

it.each([
  '10:06:55.263 version 10.0.19041.1 oid 1.3.6.1.4.1.311 mac 00:1a:2b:3c:4d:5e',
  'std::bad_alloc in Feed::add at java.net.Socket.connect, user@1000.service',
  'The user is unknown. Host unreachable. User logged off. user=SYSTEM',
])('leaves %j alone', (text) => expect(redact(text)).toBe(text));
