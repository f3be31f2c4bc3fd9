/** Vite bundles a module imported this way as a worker's script. */
declare module '*?worker' {
  const BundledWorker: new () => Worker;
  export default BundledWorker;
}
