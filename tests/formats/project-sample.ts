/** What the frozen version 1 samples hold. The samples never change; a later version must still read them as this. */
export const PROJECT = {
  workspace: 'colour',
  experiments: {
    colour: {
      program: '; café\nLINE 0, 0, 99, 99\n',
      settings: { planes: 4, phosphor: 'P1', palette: [0, 0xff8000] },
      pictures: {
        flag: { width: 2, height: 1, rgba: Uint8ClampedArray.of(255, 128, 0, 255, 1, 2, 3, 255) },
        tile: {
          width: 1,
          height: 2,
          rgba: Uint8ClampedArray.of(0, 0, 255, 255, 16, 32, 48, 255),
          indexed: { palette: [0x102030, 0x0000ff], indices: Uint8Array.of(1, 0) },
        },
      },
      meshes: {
        shard: {
          positions: Float32Array.of(0, 0, 0, 1, 0, 0, 0, 0.1, 0),
          normals: Float32Array.of(0, 0, 1, 0, 0, 1, 0, 0, 1),
          uvs: Float32Array.of(0, 0, 1, 0, 0, 1),
          colours: Uint8Array.of(255, 0, 0, 0, 255, 0, 0, 0, 255),
          triangles: Uint32Array.of(0, 1, 2),
          edgeFlags: Uint8Array.of(7),
          lines: Uint32Array.of(),
        },
      },
      view: { speed: 0.005 },
      pausedAtNs: 8_300_000,
    },
    beam: { program: 'CIRCLE 320, 240, 100\n', settings: {}, pictures: {}, meshes: {}, view: {}, pausedAtNs: null },
  },
};
