import { simd } from '../../hardware/common/kernel-block.ts';

/** Whatever `make` builds runs the plain twins in place of the SIMD kernels. */
export function withPlainTwins(make) {
  simd.isWanted = false;
  try {
    return make();
  } finally {
    simd.isWanted = true;
  }
}
