/**
 * The fragment stage. It works on a batch of fragments at a time, in steps that each run through the whole batch:
 *
 *   pieces ──► scan and depth test ──► shade ──► fetch texels ──► modulate ──► target
 *
 * A batch lists only the fragments that passed the depth test, in their order of arrival, and it never reaches past
 * the last fragment that is due. So the result is the same as if the fragments had landed one by one.
 * A new step that changes a fragment's colour belongs in `finishBatch`, and one that reads the old pixel in the target.
 */
import { wordsOf } from '../../common/picture.ts';
import { type Assembly, PIECE_SIZE } from './assembly.ts';
import type { DrawCall } from './draw-call.ts';
import { BATCH_SIZE, type FragmentMemory, REGISTER, REGISTER_COUNT, scissorRegisters } from './fragment-memory.ts';
import { modulate, PlainFragments } from './plain-fragments.ts';
import { scissorOf } from './viewport.ts';

/** Where fragments end up. */
export interface FragmentTarget {
  readonly memory: FragmentMemory;
  /** Takes the first `count` fragments of a batch, in order. It may overwrite `colours`. */
  write(pixels: Int32Array, colours: Int32Array, count: number): void;
}

function registersFor(draw: DrawCall): Int32Array {
  const registers = new Int32Array(REGISTER_COUNT);
  registers.set(scissorRegisters(scissorOf(draw)));
  registers[REGISTER.rowLength] = draw.screen.width;
  registers[REGISTER.testsDepth] = Number(draw.options.depthTest);
  registers[REGISTER.correctsPerspective] = Number(draw.options.perspectiveCorrection);
  registers[REGISTER.textureWidth] = draw.texture?.width ?? 0;
  registers[REGISTER.textureHeight] = draw.texture?.height ?? 0;
  return registers;
}

/** Takes one mesh's fragments to a target. It can stop after any fragment, and go on later. */
export class FragmentUnit {
  /** Fragments so far, and how many of them passed the depth test. */
  taken = 0;
  written = 0;
  /** They are kept here between batches, so that several units can share one memory. */
  private readonly registers: Int32Array;
  /** It is frozen, so that snapshots share the texture. */
  private readonly texture: { readonly words: Int32Array } | null;
  private twin: PlainFragments | null = null;

  constructor(
    private readonly draw: DrawCall,
    private readonly assembly: Assembly,
    private readonly target: FragmentTarget,
  ) {
    this.registers = registersFor(draw);
    this.texture = draw.texture && Object.freeze({ words: wordsOf(draw.texture) });
  }

  /** Works until `count` fragments have been taken in all, or there are no more. */
  takeUpTo(count: number): void {
    const { registers } = this;
    while (this.taken < count && registers[REGISTER.nextPiece] * PIECE_SIZE < this.assembly.pieces.length) {
      this.fillBatch(Math.min(BATCH_SIZE, count - this.taken));
      this.taken += registers[REGISTER.taken];
      this.written += registers[REGISTER.passed];
      this.finishBatch(registers[REGISTER.passed]);
    }
  }

  private fillBatch(limit: number): void {
    const { memory } = this.target;
    const { kernels, arrays } = memory.block;
    this.registers[REGISTER.taken] = 0;
    this.registers[REGISTER.passed] = 0;
    arrays.registers.set(this.registers);
    if (kernels) {
      memory.takeFragments(kernels, this.assembly, limit);
    } else {
      this.twin ??= new PlainFragments(this.draw, this.assembly, memory);
      this.twin.takeFragments(limit);
    }
    this.registers.set(arrays.registers);
  }

  private finishBatch(count: number): void {
    const { kernels, arrays } = this.target.memory.block;
    const { pixels, colours, texels } = arrays;
    if (this.texture) {
      fetchTexels(texels, this.texture.words, count);
      if (kernels) kernels.modulate(colours.byteOffset, texels.byteOffset, count);
      else modulate(colours, texels, count);
    }
    this.target.write(pixels, colours, count);
  }
}

/** Replaces the place of each texel by the texel. A texture may be of any size, so it stays outside the kernels' block. */
function fetchTexels(texels: Int32Array, texture: Int32Array, count: number): void {
  for (let at = 0; at < count; at++) texels[at] = texture[texels[at]];
}
