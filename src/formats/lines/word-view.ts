let viewed: Uint8Array = new Uint8Array(0);
let view: DataView = new DataView(viewed.buffer);

/** Reads `bytes` four at a time. Cheap for as long as the same bytes are asked for. */
export function wordView(bytes: Uint8Array): DataView {
  if (bytes !== viewed) view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  viewed = bytes;
  return view;
}
