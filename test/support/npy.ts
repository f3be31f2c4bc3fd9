/** .npy files, written and read apart from the product's code. */

export function npy(descr, shape, data, fortran = false) {
  const type = descr.startsWith('[') ? descr : `'${descr}'`;
  const header = `{'descr': ${type}, 'fortran_order': ${fortran ? 'True' : 'False'}, 'shape': (${shape.join(', ')},), }\n`;
  const body = Buffer.from(Buffer.from(data.buffer, data.byteOffset, data.byteLength));
  if (descr[0] === '>') body[`swap${8 * descr[2]}`]();
  return Buffer.concat([
    Buffer.from('\x93NUMPY\x01\x00', 'latin1'),
    Buffer.from([header.length, 0]),
    Buffer.from(header),
    body,
  ]);
}

export function readNpy(file) {
  const start = 10 + file.readUInt16LE(8);
  const [, descr, shape] = /'descr': '(.*?)'.*\((.*?),?\)/.exec(file.toString('latin1', 10, start));
  const data = new { '<i4': Int32Array, '<f8': Float64Array }[descr](
    Uint8Array.from(file.subarray(start)).buffer,
  );
  return { descr, shape: shape.split(',').map(Number), data: [...data] };
}
