import { createRequire } from 'node:module';
import { PEERS } from '../folders.mjs';

/** `require` for the packages that the benchmark installed. */
export const loadPeer = createRequire(`${PEERS}/`);
