import type { Plugin } from 'vite';

type Policy = Record<string, string>;

/** Whatever is not named here is forbidden. The menus and panels set styles from script. */
const COMMON: Policy = {
  'default-src': "'none'",
  'style-src': "'unsafe-inline'",
  'img-src': 'data: blob:',
  'worker-src': 'blob:',
  'base-uri': "'none'",
  'form-action': "'none'",
};

const SITE: Policy = {
  ...COMMON,
  'script-src': "'self' 'wasm-unsafe-eval'",
  'style-src': `'self' ${COMMON['style-src']}`,
  'img-src': `'self' ${COMMON['img-src']}`,
  'worker-src': `'self' ${COMMON['worker-src']}`,
  // `logloom FILE…` serves files from the page's own origin.
  'connect-src': "'self'",
  'manifest-src': "'self'",
};

/** A policy binds only what follows it, so it comes right after the charset. */
function withPolicy(html: string, policy: Policy): string {
  const content = Object.entries(policy)
    .map((directive) => directive.join(' '))
    .join('; ');
  const tag = `<meta http-equiv="Content-Security-Policy" content="${content}" />`;
  return html.replace(/<meta charset[^>]*>/, `$&\n    ${tag}`);
}

/** The single file may run its own script, and can reach no address at all. */
export function withSingleFilePolicy(html: string, scriptSha256: string): string {
  return withPolicy(html, { ...COMMON, 'script-src': `'sha256-${scriptSha256}' 'wasm-unsafe-eval'` });
}

/** Not for the development server, which adds scripts and a socket of its own. */
export function sitePolicy(): Plugin {
  return {
    name: 'logloom:site-policy',
    apply: 'build',
    transformIndexHtml: (html) => withPolicy(html, SITE),
  };
}
