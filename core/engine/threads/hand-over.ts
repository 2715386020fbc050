const buffersOf = new WeakMap<object, ArrayBuffer[]>();

/** Marks a chore's answer, so that these arrays move to the engine and are not copied. The chore must keep none. */
export function handOver<Answer extends object>(answer: Answer, arrays: readonly ArrayBufferView[]): Answer {
  // A part of a buffer may share it with something that stays.
  const whole = arrays.flatMap(({ buffer, byteLength }) =>
    buffer instanceof ArrayBuffer && byteLength > 0 && byteLength === buffer.byteLength ? buffer : [],
  );
  buffersOf.set(answer, [...new Set(whole)]);
  return answer;
}

export const handedOver = (answer?: object): ArrayBuffer[] => (answer && buffersOf.get(answer)) || [];
