import { InputError, type Place } from '../../../hardware/common/input-error.ts';

export type MeshFormat = 'OBJ' | 'STL' | 'PLY';

/** The limit is in bytes, or in characters for a text. */
export const MAX_MESH_FILE_SIZE = 64 * 2 ** 20;
/** The time to triangulate a self-crossing face grows at least with the square of its corners. */
export const MAX_FACE_CORNERS = 2000;
/** This is far beyond any real model, and small enough that its square does not overflow a double. */
export const MAX_COORDINATE = 1e30;

export const isCoordinate = (value: number): boolean => Math.abs(value) <= MAX_COORDINATE;

export function checkMeshFileSize(format: MeshFormat, size: number): void {
  if (size <= MAX_MESH_FILE_SIZE) return;
  throw new InputError(`This ${format} file is larger than the limit of ${MAX_MESH_FILE_SIZE / 2 ** 20} MB.`);
}

export function pastLimit(format: MeshFormat, limit: number, things: string, place?: Place): InputError {
  return new InputError(`This ${format} file passes the limit of ${limit.toLocaleString('en')} ${things}.`, place);
}
