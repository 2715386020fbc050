import { damaged } from '../limits';

/** Reads a binary file's fields in turn, and refuses one that ends too soon. `what` is such as "Stata file". */
export class ByteReader {
  at = 0;
  littleEndian = true;
  private readonly view: DataView;

  constructor(
    readonly bytes: Uint8Array,
    readonly fileName: string,
    private readonly what: string,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  expect(length: number): void {
    if (!(length >= 0 && this.at + length <= this.bytes.length)) throw damaged(this.fileName, this.what);
  }

  /** Gives where the skipped bytes start. */
  skip(length: number): number {
    this.expect(length);
    return (this.at += length) - length;
  }

  take = (length: number): Uint8Array => this.bytes.subarray(this.skip(length), this.at);
  integer = (): number => this.view.getInt32(this.skip(4), this.littleEndian);
  float = (): number => this.view.getFloat32(this.skip(4), this.littleEndian);
  double = (): number => this.view.getFloat64(this.skip(8), this.littleEndian);

  unsigned(size: number): number {
    const start = this.skip(size);
    let value = 0;
    for (let i = 0; i < size; i++) value = value * 256 + this.bytes[start + (this.littleEndian ? size - 1 - i : i)];
    return value;
  }
}
