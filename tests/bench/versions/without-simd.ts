/** A module of its own, so that it runs before any other module can make a block of kernels. */
import { simd } from '../../../hardware/common/kernel-block.ts';

simd.isWanted = false;
