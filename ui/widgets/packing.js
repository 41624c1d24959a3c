// Reads what `packed` in bridge.py wrote.

export const ARRAYS = { uint8: Uint8Array, int16: Int16Array, uint16: Uint16Array, float32: Float32Array };

/** @param {Uint8Array<ArrayBuffer>} bytes @returns {any} The caller knows which message it is. */
export function unpack(bytes) {
  const length = new DataView(bytes.buffer, bytes.byteOffset).getUint32(0, true);
  const json = new TextDecoder().decode(bytes.subarray(4, 4 + length));
  return JSON.parse(json, (_, value) => {
    if (!value?.array) return value;
    const start = bytes.byteOffset + 4 + length + value.start;
    const TypedArray = ARRAYS[/** @type {keyof typeof ARRAYS} */ (value.array)];
    return new TypedArray(bytes.buffer.slice(start, start + value.bytes));
  });
}
