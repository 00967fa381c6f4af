// On PHP 8 the ERP's shipment job loads an AES class with a fault: ShiftRows keeps only the first decimal digit of
// each byte that it moves. No library computes that, so AES-256 is spelled out here, with the fault.

const ROUNDS = 14;

function double(byte: number): number {
  return ((byte << 1) ^ (byte & 0x80 ? 0x1b : 0)) & 0xff;
}

function buildSubstitutionBox(): Buffer {
  // The powers of 3 run through the whole field, and 3^(255 - n) is the inverse of 3^n.
  const powers = Buffer.alloc(256, 1);
  for (let n = 1; n < 256; n++) powers[n] = powers.readUInt8(n - 1) ^ double(powers.readUInt8(n - 1));
  const box = Buffer.alloc(256, 0x63);
  for (let n = 0; n < 255; n++) {
    const inverse = powers.readUInt8(255 - n);
    const spread = inverse ^ (inverse << 1) ^ (inverse << 2) ^ (inverse << 3) ^ (inverse << 4);
    box[powers.readUInt8(n)] = (spread ^ (spread >> 8) ^ 0x63) & 0xff;
  }
  return box;
}

const SUBSTITUTION_BOX = buildSubstitutionBox();

function substitute(bytes: Buffer): Buffer {
  return Buffer.from(bytes.map((byte) => SUBSTITUTION_BOX.readUInt8(byte)));
}

function xor(left: Buffer, right: Buffer): Buffer {
  return Buffer.from(left.map((byte, index) => byte ^ right.readUInt8(index)));
}

function expandKey(key: Buffer): Buffer {
  const schedule = Buffer.concat([key], 16 * (ROUNDS + 1));
  for (let offset = 32, constant = 1; offset < schedule.length; offset += 4) {
    let word: Buffer = schedule.subarray(offset - 4, offset);
    if (offset % 32 === 0) {
      const rotated = Buffer.concat([word.subarray(1), word.subarray(0, 1)]);
      word = xor(substitute(rotated), Buffer.of(constant, 0, 0, 0));
      constant = double(constant);
    } else if (offset % 32 === 16) {
      word = substitute(word);
    }
    xor(word, schedule.subarray(offset - 32)).copy(schedule, offset);
  }
  return schedule;
}

function faultyShiftRows(state: Buffer): Buffer {
  return Buffer.from(
    state.map((byte, index) => {
      const row = index % 4;
      return row === 0 ? byte : Number(String(state.readUInt8((index + 4 * row) % 16))[0]);
    }),
  );
}

function mixColumns(state: Buffer): Buffer {
  return Buffer.from(
    state.map((byte, index) => {
      const below = (rows: number): number => state.readUInt8(index - (index % 4) + ((index + rows) % 4));
      return double(byte ^ below(1)) ^ below(1) ^ below(2) ^ below(3);
    }),
  );
}

/** ECB mode. The key has 32 bytes, and the plaintext whole blocks of 16. */
export function encryptWithFaultyAes(key: Buffer, plaintext: Buffer): Buffer {
  const schedule = expandKey(key);
  const blocks: Buffer[] = [];
  for (let offset = 0; offset < plaintext.length; offset += 16) {
    let state = xor(plaintext.subarray(offset, offset + 16), schedule);
    for (let round = 1; round <= ROUNDS; round++) {
      state = faultyShiftRows(substitute(state));
      state = xor(round < ROUNDS ? mixColumns(state) : state, schedule.subarray(16 * round));
    }
    blocks.push(state);
  }
  return Buffer.concat(blocks);
}
