// Reads the manual: its pages, and the examples, links and headings on each.
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../support/command.js';

const FENCED_BLOCK = /^(?<fence>`{3,})(?<language>\w*)\n(?<body>.*?)^\k<fence>$/gms;

/** A `$` line goes on while it ends in a backslash or a pipe. Its output reaches to the next `$` line. */
const COMMAND_AND_OUTPUT = /^\$ (?<code>(?:.*[\\|]\n)*.*)\n(?<output>(?:(?!\$ ).*\n)*)/gm;

export const PAGES = ['.', 'docs'].flatMap((folder) =>
  fs
    .readdirSync(path.join(ROOT, folder))
    .filter((name) => name.endsWith('.md'))
    .map((name) => path.join(folder, name)),
);

export const readPage = (page) => fs.readFileSync(path.join(ROOT, page), 'utf8');

/** Each example is a list of steps that share a folder: shell commands, or one module. */
export function examplesIn(text) {
  const blocks = [...text.matchAll(FENCED_BLOCK)];
  return blocks.flatMap(({ groups: { language, body }, index }, position) => {
    const line = text.slice(0, index).split('\n').length;
    const next = blocks[position + 1]?.groups;
    if (language === 'console') {
      return { line, language, steps: [...body.matchAll(COMMAND_AND_OUTPUT)].map(({ groups }) => groups) };
    }
    if (language === 'js' && next?.language === 'text') {
      return { line, language, steps: [{ code: body, output: next.body }] };
    }
    return [];
  });
}

export function relativeLinksIn(text) {
  const prose = text.replace(FENCED_BLOCK, '').replace(/`[^`]*`/g, '');
  const targets = [...prose.matchAll(/\]\(([^)\s]+)\)|(?:src|href)="([^"]+)"/g)].map((match) => match[1] ?? match[2]);
  return targets.filter((target) => !/^[a-z]+:/.test(target));
}

/** The anchors that GitHub gives to a page's headings. */
export function anchorsIn(text) {
  return [...text.replace(FENCED_BLOCK, '').matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );
}
