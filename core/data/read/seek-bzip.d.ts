declare module 'seek-bzip' {
  interface Source {
    readByte(): number;
    read(buffer: Uint8Array, start: number, length: number): number;
  }

  const bunzip: { decode(input: Source, output: { writeByte(byte: number): void }): void };
  export default bunzip;
}
