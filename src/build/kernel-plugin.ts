/**
 * A Vite plugin that compiles kernels from source. Importing an AssemblyScript file as `name.as.ts?wasm` gives its
 * WebAssembly, in base64, so that the page, the command and the tests can all load it without waiting.
 */
import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative, resolve } from 'node:path';
import type { Plugin } from 'vite';

const SUFFIX = '?wasm';
const CACHE = 'node_modules/.cache/flyback-kernels';
/** Kernels allocate nothing, and work on memory that is given to them. */
const FLAGS = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--importMemory', '--noExportMemory', '--noAssert'];
/** A call in a loop over pixels costs more than the function's own work, so functions up to this size are inlined. */
const INLINED_SIZE = 400;

/** A file, and all the AssemblyScript files that it imports. */
function sourcesOf(path: string, found = new Set<string>()): Set<string> {
  if (found.has(path)) return found;
  found.add(path);
  for (const [, name] of readFileSync(path, 'utf8').matchAll(/from '(\.[^']*\.as)'/g)) {
    sourcesOf(resolve(dirname(path), `${name}.ts`), found);
  }
  return found;
}

async function compile(path: string): Promise<Uint8Array> {
  const [{ default: asc }, { default: binaryen }] = await Promise.all([
    import('assemblyscript/asc'),
    import('assemblyscript/binaryen'),
  ]);
  const outputs = new Map<string, string | Uint8Array>();
  // The compiler's own optimizer resets the size, so this inlining is a pass of its own before it.
  const inlining = {
    afterCompile(module: { runPasses(names: string[]): void }): void {
      binaryen.setAlwaysInlineMaxSize(INLINED_SIZE);
      module.runPasses(['inlining']);
    },
  };
  const { error, stderr } = await asc.main([relative('.', path), '-o', 'out.wasm', '-t', 'out.wat', ...FLAGS], {
    transforms: [inlining as never],
    writeFile: (name, contents) => void outputs.set(name, contents),
  });
  if (error) throw new Error(`${path} does not compile.\n${stderr.toString()}`);
  // Constant data would be written over the start of the block that the kernel is given.
  if (String(outputs.get('out.wat')).includes('(data')) throw new Error(`${path} must take its tables by address.`);
  return outputs.get('out.wasm') as Uint8Array;
}

/** The compiler takes a second or two to start, so its output is kept under a hash of all that went into it. */
async function compileOnce(path: string, sources: Iterable<string>): Promise<Buffer> {
  const { version } = createRequire(import.meta.url)('assemblyscript/package.json');
  const texts = [...sources].map((source) => readFileSync(source, 'utf8'));
  const hash = createHash('sha256').update(JSON.stringify([version, FLAGS, INLINED_SIZE, String(compile), texts]));
  const cached = join(CACHE, `${hash.digest('hex')}.wasm`);
  if (!existsSync(cached)) {
    // Several builds may run at once, and none must read half of a file.
    const partial = `${cached}.${randomUUID()}`;
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(partial, await compile(path));
    renameSync(partial, cached);
  }
  return readFileSync(cached);
}

export function kernels(): Plugin {
  return {
    name: 'flyback-kernels',
    enforce: 'pre',
    async load(id) {
      if (!id.endsWith(SUFFIX)) return null;
      const path = id.slice(0, -SUFFIX.length);
      const sources = sourcesOf(path);
      for (const source of sources) this.addWatchFile(source);
      return `export default '${(await compileOnce(path, sources)).toString('base64')}';`;
    },
  };
}
