// What the kernel asks of JavaScript.

/** Memory has grown, so views of it are stale. */
export declare function memoryGrew(): void;

/** Throws. */
export declare function outOfMemory(): void;

/** Whether two UTF-8 names differ only in letter case or outer spaces. */
export declare function namesMatchLoosely(a: usize, aLength: usize, b: usize, bLength: usize): bool;

/** Orders two keys that byte order does not serve. */
export declare function collateKeys(a: usize, aLength: usize, b: usize, bLength: usize): i32;
