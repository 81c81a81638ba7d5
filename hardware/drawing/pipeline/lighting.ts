import type { Mesh } from '../../bus/mesh.ts';
import { blueOf, greenOf, redOf } from '../../common/colour.ts';
import type { Rgb } from '../../common/units.ts';
import type { DrawCall } from './draw-call.ts';

/** A unit vector, or zero. Its numbers are fields, which are faster to reach than the entries of an array. */
class Direction {
  x = 0;
  y = 0;
  z = 0;

  pointAlong(x: number, y: number, z: number): void {
    const squared = x * x + y * y + z * z;
    const scale = squared > 0 ? 1 / Math.sqrt(squared) : squared;
    this.x = x * scale;
    this.y = y * scale;
    this.z = z * scale;
  }
}

const dot = (a: Direction, b: Direction): number => a.x * b.x + a.y * b.y + a.z * b.z;

/**
 * Phong's reflection model for one white point light, in world space. As in the fixed-function hardware, it works
 * on gun levels and not on linear light. Not modelled: shadows, and light that weakens with distance.
 */
export class Lighting {
  /** The terms at the point last lit: ka, kd (N·L) and ks (R·V)ⁿ. */
  ambient = 1;
  diffuse = 0;
  specular = 0;
  /** N, L and V at the point last placed, in world space. */
  readonly normal = new Direction();
  private readonly toLight = new Direction();
  private readonly toEye = new Direction();
  /** These copy the draw call's numbers into one form, whatever kind of array or object they came in. */
  private readonly model: Float64Array;
  private readonly normalMatrix: Float64Array;
  private readonly light: Float64Array;
  private readonly eye: Float64Array;
  private readonly mesh: Mesh;
  private readonly colour: Rgb;
  private readonly material: DrawCall['material'];
  private readonly isOn: boolean;

  constructor(draw: DrawCall) {
    this.model = new Float64Array(draw.model);
    this.normalMatrix = new Float64Array(draw.normalMatrix);
    this.light = new Float64Array(draw.light);
    this.eye = new Float64Array(draw.eye);
    this.mesh = draw.mesh;
    this.colour = draw.colour;
    this.material = draw.material;
    this.isOn = draw.options.lighting;
  }

  /** Carries the point and the normal that stand at `at` in two arrays from object space into world space. */
  place(positions: ArrayLike<number>, normals: ArrayLike<number>, at: number): void {
    const { model, normalMatrix, light, eye } = this;
    const x = positions[at];
    const y = positions[at + 1];
    const z = positions[at + 2];
    const worldX = model[0] * x + model[4] * y + model[8] * z + model[12];
    const worldY = model[1] * x + model[5] * y + model[9] * z + model[13];
    const worldZ = model[2] * x + model[6] * y + model[10] * z + model[14];
    this.toLight.pointAlong(light[0] - worldX, light[1] - worldY, light[2] - worldZ);
    this.toEye.pointAlong(eye[0] - worldX, eye[1] - worldY, eye[2] - worldZ);
    const normalX = normals[at];
    const normalY = normals[at + 1];
    const normalZ = normals[at + 2];
    this.normal.pointAlong(
      normalMatrix[0] * normalX + normalMatrix[3] * normalY + normalMatrix[6] * normalZ,
      normalMatrix[1] * normalX + normalMatrix[4] * normalY + normalMatrix[7] * normalZ,
      normalMatrix[2] * normalX + normalMatrix[5] * normalY + normalMatrix[8] * normalZ,
    );
  }

  /** Finds the three terms on the front (1) or the back (−1) of the surface. What is not lit keeps its colour. */
  shine(side: 1 | -1): void {
    const { normal, toLight, toEye, material } = this;
    const lit = this.isOn && dot(normal, normal) > 0;
    this.ambient = lit ? material.ambient : 1;
    this.diffuse = 0;
    this.specular = 0;
    const facing = side * dot(normal, toLight);
    if (!lit || facing <= 0) return;
    this.diffuse = material.diffuse * facing;
    // This is R·V, where R = 2 (N·L) N − L.
    const alignment = 2 * facing * side * dot(normal, toEye) - dot(toLight, toEye);
    if (alignment > 0) this.specular = material.specular * alignment ** material.shininess;
  }

  /** Writes the red, green and blue that the terms make of a vertex's own colour. */
  writeColour(vertex: number, out: Float64Array, at: number): void {
    const { mesh, colour } = this;
    const body = (this.ambient + this.diffuse) / 255;
    const highlight = 255 * this.specular;
    out[at] = Math.min(255, body * redOf(colour) * mesh.colours[3 * vertex] + highlight);
    out[at + 1] = Math.min(255, body * greenOf(colour) * mesh.colours[3 * vertex + 1] + highlight);
    out[at + 2] = Math.min(255, body * blueOf(colour) * mesh.colours[3 * vertex + 2] + highlight);
  }

  placeVertex(vertex: number): void {
    this.place(this.mesh.positions, this.mesh.normals, 3 * vertex);
  }

  /** Flat shading lights a triangle once: at its middle, with the normal of its plane. */
  placeTriangle(triangle: number): void {
    const { positions, triangles } = this.mesh;
    const a = 3 * triangles[3 * triangle];
    const b = 3 * triangles[3 * triangle + 1];
    const c = 3 * triangles[3 * triangle + 2];
    const middle = (axis: number): number => (positions[a + axis] + positions[b + axis] + positions[c + axis]) / 3;
    const cross = (first: number, second: number): number =>
      (positions[b + first] - positions[a + first]) * (positions[c + second] - positions[a + second]) -
      (positions[b + second] - positions[a + second]) * (positions[c + first] - positions[a + first]);
    this.place([middle(0), middle(1), middle(2)], [cross(1, 2), cross(2, 0), cross(0, 1)], 0);
  }
}
