declare module 'color-name' {
  const colours: Record<string, readonly [number, number, number]>;
  export default colours;
}
