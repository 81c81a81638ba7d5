import type { Mesh } from '../../hardware/bus/mesh.ts';
import { blueOf, greenOf, redOf } from '../../hardware/common/colour.ts';
import type { Rgb } from '../../hardware/common/units.ts';

export const ALL_EDGES = 0b111;

/** Collects a mesh a vertex and a face at a time. */
export class MeshBuilder {
  private readonly positions: number[] = [];
  private readonly normals: number[] = [];
  private readonly uvs: number[] = [];
  private readonly colours: number[] = [];
  private readonly triangles: number[] = [];
  private readonly edgeFlags: number[] = [];
  private readonly lines: number[] = [];

  /** Gives the new vertex's number. */
  vertex(position: ArrayLike<number>, normal: ArrayLike<number>, u = 0, v = 0, colour: Rgb = 0xffffff): number {
    this.positions.push(position[0], position[1], position[2]);
    this.normals.push(normal[0], normal[1], normal[2]);
    this.uvs.push(u, v);
    this.colours.push(redOf(colour), greenOf(colour), blueOf(colour));
    return this.uvs.length / 2 - 1;
  }

  triangle(a: number, b: number, c: number, edgeFlags = ALL_EDGES): void {
    this.triangles.push(a, b, c);
    this.edgeFlags.push(edgeFlags);
  }

  /** Convex, and anticlockwise from the front. */
  quad(a: number, b: number, c: number, d: number): void {
    this.triangle(a, b, c, 0b011);
    this.triangle(a, c, d, 0b110);
  }

  line(from: number, to: number): void {
    this.lines.push(from, to);
  }

  finish(): Mesh {
    return Object.freeze({
      positions: new Float32Array(this.positions),
      normals: new Float32Array(this.normals),
      uvs: new Float32Array(this.uvs),
      colours: new Uint8Array(this.colours),
      triangles: new Uint32Array(this.triangles),
      edgeFlags: new Uint8Array(this.edgeFlags),
      lines: new Uint32Array(this.lines),
    });
  }
}
