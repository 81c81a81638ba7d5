/** This table lists formats that Flyback does not read, and how each is recognised. foreign.ts uses it. */

export interface ForeignFormat {
  /** The name completes the sentence "This file is …". */
  readonly name: string;
  readonly advice: string;
  /** This matches the file's first bytes, each taken as one character. No program can begin with them. */
  readonly signature?: RegExp;
  /**
   * This matches a text's first lines, which are trimmed, stripped of the display language's comments, and joined by
   * \n.
   */
  readonly textPattern?: RegExp;
  /** These file name endings are separated by spaces. They count only if the content decides nothing. */
  readonly extensions?: string;
}

type Entry = Omit<ForeignFormat, 'advice'>;

const group = (advice: string, entries: Entry[]): ForeignFormat[] => entries.map((entry) => ({ ...entry, advice }));

const PICTURES = group('Save it as a PNG.', [
  // A TGA has no signature, but its colour map, its type and its bits a pixel have few possible values.
  {
    name: 'a TGA picture',
    signature: /^.(\0[\cB\cC\n\v]\0{4}|\cA[\cA\t]\0\0..).{9}[\b\cO\cP\cX ]/s,
    extensions: 'tga',
  },
  { name: 'a PCX picture', signature: /^\n[\0\cB-\cE]\cA[\cA\cB\cD\b]\0/, extensions: 'pcx' },
  { name: 'a Photoshop picture', signature: /^8BPS\0/, extensions: 'psd' },
  { name: 'a GIMP picture', signature: /^gimp xcf /, extensions: 'xcf' },
  { name: 'an OpenEXR picture', signature: /^v\/1\cA/, extensions: 'exr' },
  { name: 'a Radiance HDR picture', signature: /^#\?(RADIANCE|RGBE)/, extensions: 'hdr' },
  { name: 'a PFM picture, of real numbers', signature: /^P[Ff]\s+\d+\s+\d+\s/, extensions: 'pfm' },
  { name: 'a DDS texture', signature: /^DDS \|\0/, extensions: 'dds' },
  { name: 'a KTX texture', signature: /^\xabKTX /, extensions: 'ktx ktx2' },
  { name: 'a QOI picture', signature: /^qoif\0/, extensions: 'qoi' },
  { name: 'an SGI picture', signature: /^\cA\xda[\0\cA][\cA\cB]\0/, extensions: 'sgi' },
  { name: 'a JPEG 2000 picture', signature: /^(\0\0\0\fjP {2}|\xffO\xffQ)/, extensions: 'jp2 j2k' },
  { name: 'an Amiga IFF picture', signature: /^FORM\0.{3}(ILBM|PBM )/s, extensions: 'iff lbm' },
  { name: 'an XPM picture', signature: /^\/\* XPM \*\//, extensions: 'xpm' },
  { name: 'an XBM picture', textPattern: /^#define \w*width \d+\n#define \w*height \d+\n(#.*\n)*static .*_bits\[/ },
  { name: 'a video', signature: /^(\0.{3}ftyp|RIFF.{4}AVI |\cZE\xdf\xa3)/s, extensions: 'mp4 mov avi webm mkv' },
]);

const MODELS = group('Export it as OBJ, STL or PLY.', [
  { name: 'a glTF model', signature: /^glTF[\cA\cB]\0/, extensions: 'gltf glb' },
  { name: 'an FBX model', signature: /^Kaydara FBX Binary/, textPattern: /^FBXHeaderExtension:/m, extensions: 'fbx' },
  { name: 'a Blender file', signature: /^BLENDER([-_][vV]|\d\d-\d\dv)\d{3}/, extensions: 'blend' },
  { name: 'a 3DS model', signature: /^MM.{4}(\cB\0\n\0|==.{3}\0)/s, extensions: '3ds' },
  { name: 'an OFF model', textPattern: /^(#.*\n)*(ST)?C?N?4?n?OFF\s+(#.*\n)*\d/, extensions: 'off' },
  { name: 'a COLLADA model', textPattern: /^(<[?!][^>]*>\s*)*<COLLADA/, extensions: 'dae' },
  {
    name: 'an X3D or VRML model',
    signature: /^#(VRML|X3D) V/,
    textPattern: /^(<[?!][^>]*>\s*)*<X3D/,
    extensions: 'x3d wrl',
  },
  { name: 'a USD model', signature: /^(#usda |PXR-USDC)/, extensions: 'usd usda usdc usdz' },
  { name: 'a STEP model', signature: /^ISO-10303-21/, extensions: 'step stp' },
  { name: 'a 3MF model', signature: /^PK\cC\cD.*3D\/3dmodel/s, extensions: '3mf' },
  { name: 'a LightWave model', signature: /^FORM.{4}LWO[B23]/s, extensions: 'lwo' },
  { name: 'a Maya scene', textPattern: /^requires maya /m, extensions: 'ma mb' },
  { name: 'a DirectX model', signature: /^xof 03\d\d/ },
  { name: 'a VTK data set', signature: /^# vtk DataFile/, extensions: 'vtk' },
  { name: 'a SketchUp model', extensions: 'skp' },
]);

const DRAWINGS = group('Export the drawing as SVG.', [
  { name: 'PostScript', signature: /^(%!PS|\xc5\xd0\xd3\xc6)/, extensions: 'ps eps' },
  { name: 'a DXF drawing', signature: /^AutoCAD Binary DXF/, textPattern: /^0\nSECTION\n2\n/m, extensions: 'dxf' },
  { name: 'a DWG drawing', signature: /^AC10\d\d\0/, extensions: 'dwg' },
  { name: 'a Windows metafile', signature: /^(\xd7\xcd\xc6\x9a|\cA\0\0\0.{36} EMF)/s, extensions: 'wmf emf' },
]);

const PROGRAMS = group('Flyback’s programs are display lists, with statements such as LINE 0, 0, 99, 99.', [
  { name: 'a GLSL shader', textPattern: /^#version \d{3}|\bgl_(Position|FragColor)\b/m, extensions: 'glsl vert frag' },
  {
    name: 'a Java program',
    textPattern: /^(import javax?\.|package [\w.]+$)|\bvoid main\s*\(\s*String|\bextends (J?Applet|J?Frame|JPanel)\b/m,
    extensions: 'java',
  },
  { name: 'a C# program', textPattern: /^using (System|UnityEngine)\b/m, extensions: 'cs' },
  { name: 'a Processing sketch', textPattern: /^void (setup|draw)\s*\(\s*\)[\s\S]*^size\s*\(/m, extensions: 'pde' },
  {
    name: 'a JavaScript program',
    textPattern: /^(function \w+\s*\(.*\)\s*\{|(const|var) \w+\s*=|import .* from ['"])|\b(document|console)\.\w+\(/m,
    extensions: 'js mjs ts',
  },
  {
    name: 'a Python program',
    textPattern: /^(import [\w.]+( as \w+|, ?\w.*)?$|from [\w.]+ import |def \w+\(.*:$|for .+ in .+:$|print\()/m,
    extensions: 'py',
  },
  { name: 'a MATLAB program', textPattern: /^(clc|clear all|close all|hold on|function .*=.*\))$/m, extensions: 'm' },
  { name: 'a Pascal program', textPattern: /^uses (crt|graph)\b/im, extensions: 'pas' },
  { name: 'a BASIC program', textPattern: /^(\d+ +(PRINT|REM|GOTO)\b|SCREEN \d+$)/im, extensions: 'bas' },
  { name: 'a shell script', textPattern: /^#!\s*\//, extensions: 'sh bat ps1' },
  {
    name: 'a compiled program',
    signature: /^(\x7fELF|MZ.\0.\0|\xca\xfe\xba\xbe|\xcf\xfa\xed\xfe)/s,
    extensions: 'exe class',
  },
]);

const DOCUMENTS = group('If it holds a program, copy that out of it.', [
  {
    name: 'an HTML page',
    textPattern: /^(<[?!][^>]*>\s*)*<(!doctype html|html|head|body|div|canvas|script|meta|p|table)\b/i,
    extensions: 'html htm',
  },
  { name: 'a LaTeX document', textPattern: /^\\(documentclass|begin\{)/m, extensions: 'tex' },
  { name: 'a Markdown document', textPattern: /^#{1,3} \w[\s\S]*^```/m, extensions: 'md' },
  { name: 'an old office document', signature: /^\xd0\xcf\cQ\xe0/, extensions: 'doc xls ppt' },
]);

export const CSV: ForeignFormat = {
  name: 'a table of data, such as CSV',
  advice:
    'To draw points, put POINT or POLYLINE before them. To mark a table of steps, use Algorithms or flyback check.',
  extensions: 'csv tsv',
};

/** The first entry that matches names the file. */
export const FOREIGN_FORMATS: readonly ForeignFormat[] = [
  ...PICTURES,
  ...MODELS,
  ...DRAWINGS,
  ...DOCUMENTS,
  { name: 'a PDF', advice: 'Export the drawing as SVG, or copy the program out of it.', signature: /^%PDF/ },
  { name: 'rich text', advice: 'Save it as plain text.', signature: /^\{\\rtf/ },
  {
    name: 'a zip archive or an office document',
    advice: 'Unpack it, or copy the program out of it.',
    signature: /^PK\cC\cD/,
  },
  {
    name: 'an archive',
    advice: 'Unpack it first.',
    signature: /^(7z\xbc\xaf|Rar!\cZ|\xfd7zXZ|BZh\d1AY|.{256}\0ustar)/s,
  },
  {
    name: 'packed with Zstandard, as a Blender file may be',
    advice: 'Export a model as OBJ, STL or PLY.',
    signature: /^\(\xb5\/\xfd/,
  },
  { name: 'a list of an OBJ’s materials', advice: 'Open the .obj.', textPattern: /^newmtl\s/m, extensions: 'mtl' },
  {
    name: 'MiSTer’s settings, with no whole video timing',
    advice: 'Give video_mode all nine numbers.',
    textPattern: /^\[MiSTer\]/im,
  },
  ...PROGRAMS,
  { name: 'JSON data', advice: 'It is not a Flyback project.', textPattern: /^\[\s*[[{"\d-]/ },
  CSV,
];

/** These formats are written in JSON, as a project is. Each has a field that identifies it. */
export const FOREIGN_JSON: readonly (ForeignFormat & { readonly field: RegExp })[] = [
  { name: 'a glTF model', advice: MODELS[0].advice, field: /"asset"\s*:\s*\{/ },
  { name: 'a Jupyter notebook', advice: DOCUMENTS[0].advice, field: /"nbformat"\s*:/ },
];
