declare module 'color-name' {
  /** CSS's named colours, in lower case, as red, green and blue. */
  const names: Readonly<Record<string, readonly number[]>>;
  export default names;
}
