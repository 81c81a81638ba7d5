/**
 * Such an import is the compiled WebAssembly of an AssemblyScript file, in base64. The compiled WebAssembly of an
 * AssemblyScript file, in base64. src/build/kernel-plugin.ts makes it.
 */
declare module '*.as.ts?wasm' {
  const code: string;
  export default code;
}
