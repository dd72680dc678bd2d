// `arrsort/ops`: Spark's array functions on plain arrays. None changes its arguments or copies an element.
export { ArrsortError } from './errors.js';
export {
  array,
  arrayAppend,
  arrayInsert,
  arrayPrepend,
  arrayRepeat,
  arraysZip,
  concat,
  flatten,
  sequence,
} from './plain/building.js';
export { aggregate, aggregate as reduce, exists, filter, forall, transform, zipWith } from './plain/callbacks.js';
export {
  arrayCompact,
  arrayContains,
  arrayJoin,
  arrayPosition,
  arrayRemove,
  elementAt,
  get,
  size,
  size as arraySize,
  size as cardinality,
  slice,
  tryElementAt,
} from './plain/elements.js';
export { arrayMax, arrayMin, arraySort, reverse, shuffle, sortArray } from './plain/ordering.js';
export { arrayDistinct, arrayExcept, arrayIntersect, arraysOverlap, arrayUnion } from './plain/sets.js';
