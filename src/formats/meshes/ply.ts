/** Reads the vertices, faces, triangle strips and edges of a PLY file. Its other elements are passed over. */

import { MAX_MESH_LINES, MAX_MESH_TRIANGLES, MAX_MESH_VERTICES, type Mesh } from '../../../hardware/bus/mesh.ts';
import { InputError } from '../../../hardware/common/input-error.ts';
import type { Rgb } from '../../../hardware/common/units.ts';
import { isCoordinate, MAX_COORDINATE, MAX_FACE_CORNERS, pastLimit } from './mesh-limits.ts';
import { emptyModel, meshOf, PLAIN_MATERIAL, usableOrZero, type Vector, visibleColour } from './mesh-model.ts';
import { type Element, type Item, itemsOf, parsePly, type Values } from './ply-file.ts';

/** Exporters give these different names to the same properties. */
const POSITION = ['x y z'];
const NORMAL = ['nx ny nz', 'normal_x normal_y normal_z'];
const COLOUR = ['red green blue', 'diffuse_red diffuse_green diffuse_blue', 'r g b'];
const TEXTURE = ['s t', 'u v', 'texture_u texture_v', 'texture_s texture_t'];
const EDGE_ENDS = ['vertex1 vertex2'];
const CORNERS = /^vertex_ind(ices|ex)$/;
/** In a list of triangle strips, this index ends one strip. */
const END_OF_STRIP = -1;

export function readPly(bytes: Uint8Array): Mesh {
  const { elements, values } = parsePly(bytes);
  const vertexLists = elements.filter(({ name }) => name === 'vertex');
  if (vertexLists.length > 1) throw new InputError('This PLY file has more than one list of vertices.');
  const vertexCount = vertexLists[0]?.count ?? 0;
  if (vertexCount === 0) throw new InputError('This PLY file has no vertices.');
  if (vertexCount > MAX_MESH_VERTICES) throw pastLimit('PLY', MAX_MESH_VERTICES, 'vertices');
  const reader = new PlyReader(values, vertexCount);
  for (const element of elements) reader.read(element);
  return meshOf(reader.model);
}

/** Returns the indices of the first of these sets of plain properties that the element has. */
function placesOf({ properties }: Element, spellings: readonly string[]): number[] | undefined {
  const placeOf = (wanted: string): number =>
    properties.findIndex(({ name, countType }) => name === wanted && !countType);
  return spellings.map((names) => names.split(' ').map(placeOf)).find((places) => !places.includes(-1));
}

const pick = (item: Item, places: number[]): Vector => places.map((place) => item[place] as number);

/** Gives an item's colour from 0 to 1, or from 0 to 255 if the file holds such levels as real numbers. */
function colourReader(element: Element): ((item: Item) => Vector) | undefined {
  const places = placesOf(element, COLOUR);
  const full = places && element.properties[places[0]].type.fullColour;
  return places && ((item) => usableOrZero(pick(item, places)).map((level) => level / (full as number)));
}

function materialReader(element: Element): (item: Item) => Rgb {
  const colourOf = colourReader(element);
  if (!colourOf) return () => PLAIN_MATERIAL;
  return (item) => {
    const colour = colourOf(item);
    const scale = colour.some((level) => level >= 2) ? 1 : 255;
    return visibleColour(colour.map((level) => level * scale));
  };
}

class PlyReader {
  readonly model = emptyModel('PLY');
  private triangleCount = 0;

  constructor(
    private readonly values: Values,
    private readonly vertexCount: number,
  ) {}

  read(element: Element): void {
    if (element.count === 0) return;
    const ends = element.name === 'edge' ? placesOf(element, EDGE_ENDS) : undefined;
    if (element.name === 'vertex') this.readVertices(element);
    else if (element.name === 'face' || element.name === 'tristrips') this.readFaces(element);
    else {
      const materialOf = materialReader(element);
      for (const item of itemsOf(element, this.values)) if (ends) this.addPolygon(pick(item, ends), materialOf(item));
    }
  }

  private readVertices(element: Element): void {
    const { model, values } = this;
    const [position, normal, texture] = [POSITION, NORMAL, TEXTURE].map((names) => placesOf(element, names));
    if (!position) throw new InputError('The vertices of this PLY file need the properties x, y and z.');
    const colourOf = colourReader(element);
    for (const item of itemsOf(element, values)) {
      const point = pick(item, position);
      if (!point.every(isCoordinate)) {
        throw values.fault(
          `Vertex ${model.positions.length} has a value that is not a number within ±${MAX_COORDINATE}.`,
        );
      }
      model.positions.push(point);
      if (normal) model.normals.push(usableOrZero(pick(item, normal)));
      if (texture) model.uvs.push(usableOrZero(pick(item, texture)));
      if (colourOf) model.colours.push(colourOf(item));
    }
  }

  private readFaces(element: Element): void {
    const list = element.properties.findIndex(({ name, countType }) => CORNERS.test(name) && countType);
    if (list < 0) throw new InputError('The faces of this PLY file need a list called vertex_indices.');
    const materialOf = materialReader(element);
    for (const item of itemsOf(element, this.values)) {
      if (element.name === 'face') this.addPolygon(item[list] as number[], materialOf(item));
      else this.addStrips(item[list] as number[], materialOf(item));
    }
  }

  /** Each index makes a triangle with the two before it, and every other triangle is wound the other way. */
  private addStrips(indices: number[], material: Rgb): void {
    let start = 0;
    indices.forEach((index, at) => {
      if (index === END_OF_STRIP) start = at + 1;
      if (at < start + 2) return;
      const [first, second] = (at - start) % 2 === 0 ? [at - 2, at - 1] : [at - 1, at - 2];
      const triangle = [indices[first], indices[second], index];
      if (new Set(triangle).size === 3) this.addPolygon(triangle, material);
    });
  }

  /** Two corners make a line, and one a point. */
  private addPolygon(indices: number[], material: Rgb): void {
    const { model, vertexCount } = this;
    const wrong = indices.find((index) => !Number.isInteger(index) || index < 0 || index >= vertexCount);
    if (wrong !== undefined) {
      throw this.values.fault(`There is no vertex ${wrong}: the file has ${vertexCount}, and PLY counts from 0.`);
    }
    if (indices.length > MAX_FACE_CORNERS) throw pastLimit('PLY', MAX_FACE_CORNERS, 'corners in one face');
    if (indices.length >= 3) {
      this.triangleCount += indices.length - 2;
      model.faces.push({ corners: indices.map((index) => ({ position: index, uv: index, normal: index })), material });
    } else if (indices.length > 0) model.lines.push({ from: indices[0], to: indices[indices.length - 1], material });
    if (this.triangleCount > MAX_MESH_TRIANGLES) throw pastLimit('PLY', MAX_MESH_TRIANGLES, 'triangles');
    if (model.lines.length > MAX_MESH_LINES) throw pastLimit('PLY', MAX_MESH_LINES, 'lines and points');
  }
}
