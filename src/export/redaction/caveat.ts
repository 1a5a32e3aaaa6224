export const REDACTION_CAVEAT =
  'IP addresses, e-mail addresses, and host and user names are replaced with aliases such as host-1. ' +
  'This is best effort: read the result before you share it.';
