/** The 3D registers of the display processor. */
export class Scene {}
