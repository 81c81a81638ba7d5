import { vec3 } from 'gl-matrix';
import { blueOf, greenOf, redOf } from '../../common/colour.ts';
import type { DrawCall } from './draw-call.ts';

/**
 * Phong's reflection model for one white point light, in world space. As in the fixed-function hardware, it works
 * on gun levels and not on linear light. Not modelled: shadows, and light that weakens with distance.
 */
export class Lighting {
  /** The terms at the point last lit: ka, kd (N·L) and ks (R·V)ⁿ. */
  ambient = 1;
  diffuse = 0;
  specular = 0;
  /** The point last lit, and its unit normal, in world space. */
  readonly position = new Float64Array(3);
  readonly normal = new Float64Array(3);
  private readonly toLight = new Float64Array(3);
  private readonly toEye = new Float64Array(3);

  constructor(private readonly draw: DrawCall) {}

  /** Carries a point and its normal from object space into world space. */
  place(x: number, y: number, z: number, normalX: number, normalY: number, normalZ: number): void {
    const { model, normalMatrix, light, eye } = this.draw;
    for (let axis = 0; axis < 3; axis++) {
      this.position[axis] = model[axis] * x + model[4 + axis] * y + model[8 + axis] * z + model[12 + axis];
      this.normal[axis] =
        normalMatrix[axis] * normalX + normalMatrix[3 + axis] * normalY + normalMatrix[6 + axis] * normalZ;
      this.toLight[axis] = light[axis] - this.position[axis];
      this.toEye[axis] = eye[axis] - this.position[axis];
    }
    vec3.normalize(this.normal, this.normal);
    vec3.normalize(this.toLight, this.toLight);
    vec3.normalize(this.toEye, this.toEye);
  }

  /** Finds the three terms on the front (1) or the back (−1) of the surface. What is not lit keeps its colour. */
  shine(side: 1 | -1): void {
    const { normal, toLight, toEye } = this;
    const { material, options } = this.draw;
    const lit = options.lighting && vec3.dot(normal, normal) > 0;
    this.ambient = lit ? material.ambient : 1;
    this.diffuse = 0;
    this.specular = 0;
    const facing = side * vec3.dot(normal, toLight);
    if (!lit || facing <= 0) return;
    this.diffuse = material.diffuse * facing;
    // R = 2 (N·L) N − L
    const glint = 2 * facing * side * vec3.dot(normal, toEye) - vec3.dot(toLight, toEye);
    if (glint > 0) this.specular = material.specular * glint ** material.shininess;
  }

  /** Writes the red, green and blue that the terms make of a vertex's own colour. */
  writeColour(vertex: number, out: Float64Array, at: number): void {
    const { mesh, colour } = this.draw;
    const body = (this.ambient + this.diffuse) / 255;
    const highlight = 255 * this.specular;
    out[at] = Math.min(255, body * redOf(colour) * mesh.colours[3 * vertex] + highlight);
    out[at + 1] = Math.min(255, body * greenOf(colour) * mesh.colours[3 * vertex + 1] + highlight);
    out[at + 2] = Math.min(255, body * blueOf(colour) * mesh.colours[3 * vertex + 2] + highlight);
  }

  placeVertex(vertex: number): void {
    const { positions, normals } = this.draw.mesh;
    const at = 3 * vertex;
    this.place(positions[at], positions[at + 1], positions[at + 2], normals[at], normals[at + 1], normals[at + 2]);
  }

  /** Flat shading lights a triangle once: at its middle, with the normal of its plane. */
  placeTriangle(triangle: number): void {
    const { positions, triangles } = this.draw.mesh;
    const a = 3 * triangles[3 * triangle];
    const b = 3 * triangles[3 * triangle + 1];
    const c = 3 * triangles[3 * triangle + 2];
    const middle = (axis: number): number => (positions[a + axis] + positions[b + axis] + positions[c + axis]) / 3;
    const cross = (first: number, second: number): number =>
      (positions[b + first] - positions[a + first]) * (positions[c + second] - positions[a + second]) -
      (positions[b + second] - positions[a + second]) * (positions[c + first] - positions[a + first]);
    this.place(middle(0), middle(1), middle(2), cross(1, 2), cross(2, 0), cross(0, 1));
  }
}
