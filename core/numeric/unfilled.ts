/** For arrays that are written before they are read. Clearing them would take a seventh of a large sparse solve. */
const memory = (bytes: number): ArrayBufferLike => Buffer.allocUnsafeSlow(bytes).buffer;

export const unfilledFloats = (length: number): Float64Array => new Float64Array(memory(8 * length), 0, length);

export const unfilledIntegers = (length: number): Int32Array => new Int32Array(memory(4 * length), 0, length);
