import type { Summaries } from './sentence';

const SESSION = '[ session {SessionID}][ from {Address}]';

export const REMOTE_DESKTOP: Summaries = {
  'Microsoft-Windows-TerminalServices-LocalSessionManager': {
    21: '{User} logged on[ to session {SessionID}][ from {Address}]',
    22: 'Desktop started for {User}[, session {SessionID}][ from {Address}]',
    23: '{User} logged off[ from session {SessionID}]',
    24: `{User} disconnected${SESSION}`,
    25: `{User} reconnected${SESSION}`,
    39: 'Session {TargetSession} disconnected[ by session {Source}]',
    40: 'Session {Session} disconnected[, reason {Reason}]',
  },
  'Microsoft-Windows-TerminalServices-RemoteConnectionManager': {
    261: 'Remote Desktop listener[ {listenerName}] took a connection',
    1149: 'Remote Desktop connection accepted for [{Param2}\\]{Param1}[ from {Param3}]',
  },
  'Microsoft-Windows-TerminalServices-ClientActiveXCore': {
    1024: 'Remote Desktop client is connecting to {Value}',
    1026: 'Remote Desktop client disconnected[, reason {Value}]',
  },
  'Microsoft-Windows-RemoteDesktopServices-RdpCoreTS': {
    65: 'Remote Desktop connection {ConnectionName} created',
    66: 'Remote Desktop connection {ConnectionName} assigned[ to session {SessionID}]',
    98: 'Remote Desktop TCP connection established',
    102: 'Server ended the Remote Desktop connection',
    103: 'Remote Desktop disconnected[, reason {ReasonCode}]',
    131: 'Remote Desktop accepted a[ {ConnType}] connection[ from {ClientIP}]',
    140: 'Remote Desktop logon failed[ from {IPString}]: bad user name or password',
  },
};
