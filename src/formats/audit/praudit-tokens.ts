const names = (list: string): string[] => list.split(' ');

const SUBJECT = names('logid euid egid ruid rgid procid session terminal');

/**
 * The names of each token's values. The last takes any commas that are left. Where a token has two forms,
 * the shorter is that of SunOS 4. Names follow the standard audit trail's customs where it has any.
 */
const TOKENS = new Map<string, string[][]>([
  ['subject', [SUBJECT, names('logid ruid euid rgid procid')]],
  ['process', [SUBJECT.map((name) => `target.${name}`), names('logid ruid euid egid procid')]],
  ['return', [names('status retval')]],
  ['exit', [names('exitstatus exitvalue')]],
  ['path', [['path']]],
  ['pathname', [names('rootdir cwd pathname'), ['pathname']]],
  ['text', [['text']]],
  ['attribute', [names('objmode objuid objgid objfsid objino objdevid')]],
  ['argument', [names('argnumber argvalue argname')]],
  ['sequence', [['sequence']]],
  ['zone', [['zone']]],
  ['identity', [names('signertype signingid signingidstate teamid teamidstate cdhash')]],
  ['ip_address', [['address']]],
  ['ip_port', [['port']]],
]);

/** Tokens whose values are kept as a list under the token's name. */
const LISTS = names(
  'label exec_args exec_arg exec_env group groups socket socket-inet socket-inet6 socket-unix ipc ipc_perm opaque ' +
    'arbitrary privilege use_of_privilege use_of_authorization cmd acl fmri user ip ip_addr sensitivity_label',
);

export function isHeaderToken(token: string): boolean {
  return /^header(32|64)?(_ex)?$/.test(token);
}

function tokenName(word: string): string {
  return word
    .trim()
    .toLowerCase()
    .replaceAll(' ', '_')
    .replace(/(32|64)?(_ex)?$/, '');
}

/** Splits the values of a record that is on one line into its tokens. */
export function splitTokens(values: string[]): string[][] {
  const tokens: string[][] = [];
  for (const value of values) {
    const current = tokens.at(-1);
    const name = tokenName(value);
    const isToken = name === 'trailer' || TOKENS.has(name) || LISTS.includes(name);
    // A token's name can be a value too: an account may be called "user".
    const forms = TOKENS.get(tokenName(current?.[0] ?? ''));
    const isComplete = !current || current.length > (forms?.at(-1)?.length ?? 1);
    if (!current || (isToken && isComplete)) tokens.push([value]);
    else current.push(value);
  }
  return tokens;
}

/** The named values of one token. */
export function nameValues([word, ...values]: string[]): [name: string, value: string][] {
  const token = tokenName(word);
  if (token === 'trailer') return [];
  if (token === 'label')
    return values.map((value, position) => [position === 0 ? 'seclevel' : 'class', value]);
  const forms = TOKENS.get(token);
  if (!forms) return values.length > 0 ? values.map((value) => [token, value]) : [['text', word]];
  const form = forms.find(({ length }) => length <= values.length) ?? forms[forms.length - 1];
  const last = form.length - 1;
  return values
    .slice(0, form.length)
    .map((value, position) => [form[position], position === last ? values.slice(last).join(',') : value]);
}
