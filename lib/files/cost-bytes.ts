// Coalition costs as the database keeps them: one little-endian double each, whatever the machine.

export function costsToBytes(costs: Float64Array): Uint8Array<ArrayBuffer> {
  const view = new DataView(new ArrayBuffer(costs.length * 8));
  for (let mask = 0; mask < costs.length; mask++) view.setFloat64(mask * 8, costs[mask], true);
  return new Uint8Array(view.buffer);
}

export function costsFromBytes(bytes: Uint8Array): Float64Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const costs = new Float64Array(bytes.byteLength / 8);
  for (let mask = 0; mask < costs.length; mask++) costs[mask] = view.getFloat64(mask * 8, true);
  return costs;
}
