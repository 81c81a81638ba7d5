/**
 * The fragment stage. It works on a batch of fragments at a time, in steps that each run through the whole batch:
 *
 *   pieces ──► scan and depth test ──► shade ──► fetch texels ──► modulate ──► convert ──► write, when due
 *
 * A batch lists the fragments that passed the depth test, in their order of arrival. It is calculated ahead of
 * simulated time, and each fragment is handed to the target only when it is due. So the depth buffer may be up to one
 * batch ahead while a mesh is being drawn, and must be read only between meshes.
 * A new step that changes a fragment's colour belongs in `nextBatch`, and one that reads the old pixel in the target.
 */
import { wordsOf } from '../../common/picture.ts';
import { type Assembly, PIECE_SIZE } from './assembly.ts';
import type { DrawCall } from './draw-call.ts';
import { type FragmentMemory, REGISTER } from './fragment-memory.ts';
import { modulate, PlainFragments } from './plain-fragments.ts';
import { scissorOf } from './viewport.ts';

/** Where fragments end up. */
export interface FragmentTarget {
  readonly memory: FragmentMemory;
  /** Replaces the colours of a new batch by the values that the target stores, if those are not colours. */
  convert?(pixels: Int32Array, colours: Int32Array, count: number): void;
  /** Takes the fragments of a batch from `first` up to `end`, in order. */
  write(pixels: Int32Array, colours: Int32Array, first: number, end: number): void;
}

/** Takes one mesh's fragments to a target, whose memory it needs to itself. It can stop after any fragment. */
export class FragmentUnit {
  /** Fragments so far, and how many of them passed the depth test. */
  taken = 0;
  written = 0;
  /** The batch covers the mesh's fragments from `batchStart` up to `batchEnd`. */
  private batchStart = 0;
  private batchEnd = 0;
  /** How many fragments the batch lists, and how many of those the target has had. */
  private listed = 0;
  private delivered = 0;
  private readonly memory: FragmentMemory;
  /** It is frozen, so that snapshots share the texture. */
  private readonly texture: { readonly words: Int32Array } | null;
  private twin: PlainFragments | null = null;

  constructor(
    private readonly draw: DrawCall,
    private readonly assembly: Assembly,
    private readonly target: FragmentTarget,
  ) {
    this.memory = target.memory;
    this.texture = draw.texture && Object.freeze({ words: wordsOf(draw.texture) });
    setRegisters(this.memory, draw);
  }

  /** Works until `count` fragments have been taken in all, or there are no more. */
  takeUpTo(count: number): void {
    while (this.taken < count) {
      if (this.taken < this.batchEnd) this.deliverUpTo(Math.min(count, this.batchEnd) | 0);
      else if (!this.nextBatch()) return;
    }
  }

  private deliverUpTo(count: number): void {
    const { pixels, ordinals, colours } = this.memory.block.arrays;
    const { delivered } = this;
    let end = Math.min(this.listed, delivered + count - this.taken);
    // That is the end if none of these fragments failed the depth test. Otherwise it is earlier.
    while (end > delivered && this.batchStart + ordinals[end - 1] >= count) end--;
    this.target.write(pixels, colours, delivered, end);
    this.written += end - delivered;
    this.delivered = end;
    this.taken = count;
  }

  /** Gives false if there are no more pieces. */
  private nextBatch(): boolean {
    const { registers, pixels, colours } = this.memory.block.arrays;
    if (registers[REGISTER.nextPiece] * PIECE_SIZE >= this.assembly.pieces.length) return false;
    registers[REGISTER.taken] = 0;
    registers[REGISTER.passed] = 0;
    this.scanAndShade();
    this.batchStart = this.batchEnd;
    this.batchEnd += registers[REGISTER.taken];
    this.listed = registers[REGISTER.passed];
    this.delivered = 0;
    if (this.texture) this.applyTexture(this.texture.words);
    this.target.convert?.(pixels, colours, this.listed);
    return true;
  }

  private scanAndShade(): void {
    const { kernels } = this.memory.block;
    if (kernels) {
      this.memory.takeFragments(kernels, this.assembly);
    } else {
      this.twin ??= new PlainFragments(this.draw, this.assembly, this.memory);
      this.twin.takeFragments();
    }
  }

  private applyTexture(texture: Int32Array): void {
    const { kernels, arrays } = this.memory.block;
    const { colours, texels } = arrays;
    fetchTexels(texels, texture, this.listed);
    if (kernels) kernels.modulate(colours.byteOffset, texels.byteOffset, this.listed);
    else modulate(colours, texels, this.listed);
  }
}

function setRegisters(memory: FragmentMemory, draw: DrawCall): void {
  const { registers } = memory.block.arrays;
  registers.fill(0);
  memory.setScissor(scissorOf(draw));
  registers[REGISTER.rowLength] = draw.screen.width;
  registers[REGISTER.testsDepth] = Number(draw.options.depthTest);
  registers[REGISTER.correctsPerspective] = Number(draw.options.perspectiveCorrection);
  registers[REGISTER.textureWidth] = draw.texture?.width ?? 0;
  registers[REGISTER.textureHeight] = draw.texture?.height ?? 0;
}

/** Replaces the place of each texel by the texel. A texture may be of any size, so it stays outside the kernels' block. */
function fetchTexels(texels: Int32Array, texture: Int32Array, count: number): void {
  for (let at = 0; at < count; at++) texels[at] = texture[texels[at]];
}
