import { binaryFrom, bytesOf, pack, unpack } from './pack';

/** One end of a link that carries whole messages: a WebSocket or a MessagePort. */
export interface Channel {
  send(message: Uint8Array): void;
  listen(receive: (message: Uint8Array) => void): void;
}

/** A message is the length of its JSON, the JSON, and then the bytes of its typed arrays. */
export function encodeMessage(value: unknown): Uint8Array {
  const parts: Uint8Array[] = [];
  let size = 0;
  const tree = pack(value, {
    binary(values) {
      parts.push(bytesOf(values));
      size += values.byteLength;
      return `${size - values.byteLength}:${size}`;
    },
  });
  const json = new TextEncoder().encode(JSON.stringify(tree));
  const message = new Uint8Array(4 + json.length + size);
  new DataView(message.buffer).setUint32(0, json.length);
  let at = 4;
  for (const part of [json, ...parts]) {
    message.set(part, at);
    at += part.length;
  }
  return message;
}

export function decodeMessage(message: Uint8Array): unknown {
  const body = 4 + new DataView(message.buffer, message.byteOffset, message.byteLength).getUint32(0);
  return unpack(JSON.parse(new TextDecoder().decode(message.subarray(4, body))), {
    binary(reference, type) {
      const [from, to] = reference.split(':').map(Number);
      return binaryFrom(message.subarray(body + from, body + to), type);
    },
  });
}
