/** Such an import is the WebAssembly of an AssemblyScript file, in base64. src/build/kernel-plugin.ts compiles it. */
declare module '*.as.ts?wasm' {
  const code: string;
  export default code;
}
