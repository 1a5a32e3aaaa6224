import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** A folder of src/ may import only from those before it. */
const LAYERS = ['model', 'io', 'formats', 'query', 'analysis', 'export', 'samples', 'engine', 'ui', 'cli'];
const TESTS = ['**/*.test.{ts,tsx}', 'src/testing/**', 'e2e/**'];

function layerRules(layer, position) {
  const forbidden = [...LAYERS.slice(position + 1), 'testing', ...(layer === 'cli' ? ['ui'] : [])];
  // A layer's subfolder may share another layer's name, so count the steps up to src/.
  return [1, 2, 3, 4].map((depth) => {
    const patterns = [
      {
        regex: `^(\\.\\./){${depth}}(${forbidden.join('|')})/`,
        message: `src/${layer} may import only from the layers before it.`,
      },
    ];
    if (layer !== 'ui') patterns.push({ regex: '^(react|zustand)', message: 'Only src/ui knows React.' });
    if (layer !== 'cli') patterns.push({ regex: '^node:', message: 'Only src/cli knows Node.' });
    const hostGlobals = [
      ...(layer === 'ui' ? [] : ['window', 'document']),
      ...(layer === 'cli' ? [] : ['process', 'Buffer']),
    ];
    return {
      files: [`src/${layer}/${'*/'.repeat(depth - 1)}*.{ts,tsx}`],
      ignores: TESTS,
      rules: {
        'no-restricted-imports': ['error', { patterns }],
        'no-restricted-globals': ['error', ...hostGlobals],
      },
    };
  });
}

export default defineConfig(
  globalIgnores(['dist', 'dist-cli', 'test-results', 'playwright-report']),
  js.configs.recommended,
  tseslint.configs.strict,
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  { rules: { eqeqeq: 'error', 'prefer-const': 'error' } },
  {
    files: ['src/**/*.{ts,tsx}', 'workers/**/*.ts'],
    ignores: TESTS,
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['src/ui/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: {
      'react-hooks/rules-of-hooks': 'error',
      'react-hooks/exhaustive-deps': 'error',
      'no-restricted-syntax': [
        'error',
        {
          selector: 'CallExpression[callee.name=lazy]',
          message: 'Use onDemand, which survives a failed fetch.',
        },
      ],
    },
  },
  LAYERS.flatMap(layerRules),
);
