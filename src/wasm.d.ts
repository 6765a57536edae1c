/** The bundler turns the file into this base64 string. */
declare module '*.wasm' {
  const base64: string;
  export default base64;
}
