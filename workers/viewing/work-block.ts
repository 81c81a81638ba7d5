import { type BlockLayout, type KernelBlock, type Kernels, simd } from '../../hardware/common/kernel-block.ts';

/**
 * A block for kernels that keep nothing from one picture to the next, so that one block serves every picture.
 * It is made when it is first asked for. The function that is returned gives null where the plain twins must run.
 */
export function workBlock<Exports, const Layout extends BlockLayout>(
  kernels: Kernels<Exports>,
  layout: Layout,
): () => { kernels: Exports; arrays: KernelBlock<Exports, Layout>['arrays'] } | null {
  let block: KernelBlock<Exports, Layout> | undefined;
  return () => {
    if (!simd.isWanted) return null;
    block ??= kernels.block(layout);
    return block.kernels && { kernels: block.kernels, arrays: block.arrays };
  };
}
