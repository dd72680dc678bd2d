export { ListCell, type Dialect } from './list-cell.js';
export { jsonArray, listOf, requireList } from './read.js';
export { writeList } from './write.js';
