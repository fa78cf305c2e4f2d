/** The bundler gives a font file as its bytes. */
declare module "*.woff2" {
  const bytes: Uint8Array;
  export default bytes;
}
