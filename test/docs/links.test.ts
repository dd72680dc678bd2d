import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/command.js';
import { anchorsIn, PAGES, readPage, relativeLinksIn } from './pages.js';

function resolves(link, page) {
  const [file, anchor] = link.split('#');
  const target = file ? path.join(path.dirname(page), file) : page;
  if (!fs.existsSync(path.join(ROOT, target))) return false;
  return anchor === undefined || anchorsIn(readPage(target)).includes(anchor);
}

test.each(PAGES)('the links in %s lead to a file and a heading that exist', (page) => {
  expect(relativeLinksIn(readPage(page)).filter((link) => !resolves(link, page))).toEqual([]);
});
