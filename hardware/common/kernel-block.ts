/**
 * Kernels are the loops over pixels. Each is written in AssemblyScript with SIMD, in a file named `*.as.ts`, and has a
 * twin in plain TypeScript that explains it, tests it, and runs in its place where there is no SIMD.
 * Both work on the arrays of one block of memory: the twin takes an array, and the kernel that array's `byteOffset`.
 */
import { COPY, type Copier, copyWithOwner } from './snapshot.ts';

/** Tests and the bench switch this off to run the plain twins. It holds for blocks that are made afterwards. */
export const simd = { isWanted: true };

/** The kernels of one AssemblyScript file. `Exports` gives their signatures. */
export class Kernels<Exports> {
  private module: WebAssembly.Module | null | undefined;

  constructor(private readonly base64: string) {}

  /** Null where the engine has no WebAssembly SIMD, or the page is not allowed to compile any. */
  get compiled(): WebAssembly.Module | null {
    if (this.module !== undefined) return this.module;
    try {
      const bytes = Uint8Array.from(atob(this.base64), (byte) => byte.charCodeAt(0));
      this.module = Object.freeze(new WebAssembly.Module(bytes));
    } catch {
      this.module = null;
    }
    return this.module;
  }

  /** A block of zeroed arrays, each given by its type and its length, with these kernels bound to it. */
  block<const Layout extends BlockLayout>(layout: Layout): KernelBlock<Exports, Layout> {
    return new KernelBlock(simd.isWanted ? this.compiled : null, layout);
  }
}

interface ArrayType {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBuffer, byteOffset: number, length: number): ArrayBufferView;
}

export type BlockLayout = Readonly<Record<string, readonly [type: ArrayType, length: number]>>;

type ArraysOf<Layout extends BlockLayout> = {
  readonly [Name in keyof Layout]: Layout[Name][0] extends { prototype: infer View } ? View : never;
};

const PAGE_BYTES = 65_536;
/** Each array starts on a cache line, and has one spare line after it, which a vector may run into. */
const LINE_BYTES = 64;

const roomFor = ([type, length]: BlockLayout[string]): number =>
  LINE_BYTES * (1 + Math.ceil((length * type.BYTES_PER_ELEMENT) / LINE_BYTES));

/** A block never grows, so its arrays stay valid. A snapshot gives the copy a block and kernels of its own. */
export class KernelBlock<Exports, Layout extends BlockLayout> {
  readonly buffer: ArrayBuffer;
  readonly arrays: ArraysOf<Layout>;
  /** Null where the plain twins must run. */
  readonly kernels: Exports | null;

  constructor(
    private readonly module: WebAssembly.Module | null,
    private readonly layout: Layout,
  ) {
    // Copies share the layout, and a snapshot shares only what is frozen.
    Object.freeze(layout);
    const bytes = Object.values(layout).reduce((sum, array) => sum + roomFor(array), LINE_BYTES);
    const memory = module && memoryOf(bytes);
    this.buffer = memory ? memory.buffer : new ArrayBuffer(bytes);
    this.kernels = memory && (new WebAssembly.Instance(module, { env: { memory } }).exports as Exports);
    let offset = LINE_BYTES;
    const arrays = Object.entries(layout).map(([name, array]) => {
      const view = new array[0](this.buffer, offset, array[1]);
      offset += roomFor(array);
      return [name, view];
    });
    this.arrays = Object.fromEntries(arrays);
    copyWithOwner(this);
  }

  [COPY](_copier: Copier): KernelBlock<Exports, Layout> {
    const copy = new KernelBlock<Exports, Layout>(this.module, this.layout);
    const length = Math.min(this.buffer.byteLength, copy.buffer.byteLength);
    new Uint8Array(copy.buffer).set(new Uint8Array(this.buffer, 0, length));
    return copy;
  }
}

/** Null where the engine has no address space left for another memory. */
function memoryOf(bytes: number): WebAssembly.Memory | null {
  const pages = Math.ceil(bytes / PAGE_BYTES);
  try {
    return new WebAssembly.Memory({ initial: pages, maximum: pages });
  } catch {
    return null;
  }
}
