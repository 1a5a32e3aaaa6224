// To build a package from git, `npm install --global` links its temporary clone into the global folder. It then
// unpacks the package through that link and deletes the clone, which leaves nothing. A folder must be there instead.
import { existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';

const {
  npm_config_global_prefix: prefix,
  npm_package_name: name,
  _PACOTE_NO_PREPARE_: isStillLinking,
} = process.env;
const clone = realpathSync('.');

if (prefix && name && !isStillLinking && basename(clone).startsWith('git-clone')) {
  const place = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  if (existsSync(place) && realpathSync(place) === clone) {
    unlinkSync(place);
    mkdirSync(place);
  }
}
