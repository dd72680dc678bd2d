import { ENTRY_GROUP_LENGTH, ENTRY_HEADER, ENTRY_KEY_LENGTH } from '../kernel/abi.js';
import type { Key } from './pass.js';

/** A copy of the key of the entry that `bytes` starts with. */
export function keyOfEntry(bytes: Uint8Array): Key {
  const header = new DataView(bytes.buffer, bytes.byteOffset, ENTRY_HEADER);
  return {
    bytes: bytes.slice(ENTRY_HEADER, ENTRY_HEADER + header.getUint32(ENTRY_KEY_LENGTH, true)),
    groupLength: header.getUint32(ENTRY_GROUP_LENGTH, true),
  };
}
