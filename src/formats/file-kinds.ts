/**
 * Messages and hints use this list of what Open takes. The file imports no reader, so the page's first script may
 * import it.
 */
export const FILE_KINDS =
  'a program, a project, an SVG drawing, a picture (PNG, JPEG, BMP, PPM), a mesh (OBJ, STL, PLY), a palette or a modeline';
