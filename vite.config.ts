import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import type { Plugin } from 'vite';
import { defineConfig } from 'vitest/config';
import { kernels } from './src/build/kernel-plugin.ts';
import { offline } from './src/page/files/offline/plugin.ts';
import { SkipReporter } from './tests/support/skip-reporter.ts';

// Left as `const`, the lookup tables are built into the compiled loops, which a `var` would prevent.
const output = { topLevelVar: false };

/** Vite lists the licences of scripts only, and the fonts' must travel with them too. */
const fontLicences: Plugin = {
  name: 'flyback-font-licences',
  generateBundle() {
    const licenceOf = (font: string): string =>
      readFileSync(`node_modules/@fontsource-variable/${font}/LICENSE`, 'utf8');
    this.emitFile({
      type: 'asset',
      fileName: 'font-licenses.txt',
      source: ['inter', 'jetbrains-mono'].map(licenceOf).join('\n\n'),
    });
  },
};

const page = defineConfig({
  root: 'src/page',
  // Relative addresses let the built folder run from any sub-path.
  base: './',
  plugins: [kernels(), fontLicences, offline()],
  worker: { format: 'es', plugins: () => [kernels()], rolldownOptions: { output } },
  build: { outDir: '../../dist/page', emptyOutDir: true, assetsInlineLimit: 0, license: { fileName: 'licenses.md' } },
  test: {
    root: '.',
    include: ['tests/**/*.test.ts'],
    globalSetup: 'tests/browser/find-browser.ts',
    // Vitest would use only one of two cores, and the browser tests spend much of their time waiting.
    maxWorkers: Math.max(2, availableParallelism() >> 1),
    // Generous, because a timeout here guards against a hang and is no measure of speed.
    testTimeout: 120_000,
    hookTimeout: 600_000,
    reporters: ['default', new SkipReporter()],
  },
});

const commandAndLibrary = defineConfig({
  plugins: [kernels()],
  ssr: { noExternal: true },
  build: {
    outDir: 'dist/node',
    target: 'node20',
    license: { fileName: 'licenses.md' },
    rolldownOptions: { input: { flyback: 'src/cli/flyback.ts', index: 'src/library/index.ts' }, output },
  },
});

export default defineConfig(({ isSsrBuild }) => (isSsrBuild ? commandAndLibrary : page));
