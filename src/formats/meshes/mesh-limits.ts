import { InputError, type Place } from '../../../hardware/common/input-error.ts';

export type MeshFormat = 'OBJ' | 'STL' | 'PLY';

/** In bytes, or in characters for a text. */
export const MAX_MESH_FILE_SIZE = 64 * 2 ** 20;
/** Cutting a tangled face into triangles costs the square of its corners, or worse. */
export const MAX_FACE_CORNERS = 2000;
/** Far beyond any model, and small enough that its square is still a number. */
export const MAX_COORDINATE = 1e30;

export const isCoordinate = (value: number): boolean => Math.abs(value) <= MAX_COORDINATE;

export function checkMeshFileSize(format: MeshFormat, size: number): void {
  if (size <= MAX_MESH_FILE_SIZE) return;
  throw new InputError(`This ${format} file is larger than the limit of ${MAX_MESH_FILE_SIZE / 2 ** 20} MB.`);
}

export function pastLimit(format: MeshFormat, limit: number, things: string, place?: Place): InputError {
  return new InputError(`This ${format} file passes the limit of ${limit.toLocaleString('en')} ${things}.`, place);
}
