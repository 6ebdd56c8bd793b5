// Reads as much of a universal Mach-O file as dyld needs in order to load it.

const LC = { symtab: 0x2, dylib: 0xc, segment: 0x19, uuid: 0x1b, signature: 0x1d, build: 0x32, dyldInfo: 0x80000022 };

const cString = (bytes, start, end = bytes.indexOf(0, start)) => bytes.toString("utf8", start, end);

export function readUniversal(file) {
  if (file.readUInt32BE(0) !== 0xcafebabe) throw new Error("Not a universal file.");
  return Array.from({ length: file.readUInt32BE(4) }, (_, index) => {
    const [cpu, , offset, size] = [0, 1, 2, 3].map((word) => file.readUInt32BE(8 + index * 20 + word * 4));
    return { listedCpu: cpu, offset, ...readSlice(file.subarray(offset, offset + size)) };
  });
}

function readSlice(bytes) {
  const commands = [];
  for (let at = 32; commands.length < bytes.readUInt32LE(16); at += bytes.readUInt32LE(at + 4)) {
    commands.push(bytes.subarray(at, at + bytes.readUInt32LE(at + 4)));
  }
  const all = (type) => commands.filter((command) => command.readUInt32LE(0) === type);
  const libraries = all(LC.dylib).map((command) => cString(command, command.readUInt32LE(8)));
  const [build] = all(LC.build);
  return {
    bytes,
    magic: bytes.readUInt32LE(0),
    cpu: bytes.readUInt32LE(4),
    hasUuid: all(LC.uuid).length === 1,
    platform: build.readUInt32LE(8),
    minimumOs: `${build.readUInt16LE(14)}.${build[13]}`,
    segmentFlags: Object.fromEntries(all(LC.segment).map((command) => [cString(command, 8), command.readUInt32LE(68)])),
    libraries,
    imports: readImports(bytes, all(LC.symtab)[0], libraries),
    exports: readExports(bytes.subarray(all(LC.dyldInfo)[0].readUInt32LE(40))),
    signature: all(LC.signature).map((command) => readSignature(bytes, command.readUInt32LE(8)))[0],
  };
}

/** Each undefined symbol, with the library that it is bound to. One that is looked up at run time has none. */
function readImports(bytes, symtab, libraries) {
  const [table, count, strings] = [8, 12, 16].map((at) => symtab.readUInt32LE(at));
  return Array.from({ length: count }, (_, index) => bytes.subarray(table + index * 16))
    .filter((entry) => entry[4] === 0x01)
    .map((entry) => ({ name: cString(bytes, strings + entry.readUInt32LE(0)), library: libraries[entry[7] - 1] }));
}

/** The names in the export trie, which is where dlsym looks. */
function readExports(trie, at = 0, prefix = "") {
  function number() {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      value |= (trie[at] & 0x7f) << shift;
      if (trie[at++] < 0x80) return value;
    }
  }
  const terminalSize = number();
  const names = terminalSize ? [prefix] : [];
  at += terminalSize;
  for (let children = trie[at++]; children > 0; children--) {
    const edge = cString(trie, at);
    at += edge.length + 1;
    names.push(...readExports(trie, number(), prefix + edge));
  }
  return names;
}

function readSignature(bytes, offset) {
  const directory = bytes.subarray(offset + bytes.readUInt32BE(offset + 16));
  const [magic, hashes, count, limit] = [0, 16, 28, 32].map((at) => directory.readUInt32BE(at));
  return {
    offset,
    magic,
    limit,
    hashType: directory[37],
    pageSize: 2 ** directory[39],
    hashes: Array.from({ length: count }, (_, page) =>
      directory.toString("hex", hashes + page * 32, hashes + page * 32 + 32),
    ),
  };
}
