import iconv from 'iconv-lite';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { readInput } from './read-input.js';

const bytes = (text) => Buffer.from(text, 'latin1');

async function readAnyhow(content, options) {
  const whole = await readInput(content, options);
  for (const chunkSize of [1, 7]) expect(await readInput(content, options, chunkSize)).toEqual(whole);
  return whole;
}

describe('encodings', () => {
  test.each(['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'])('%s is known by its mark', async (encoding) => {
    const input = await readAnyhow(iconv.encode('\ufeffa,b\n😀,é\n', encoding));
    expect(input).toMatchObject({ encoding, preamble: '\ufeff', names: ['a', 'b'], body: '😀,é\n', warnings: [] });
  });

  test.each([
    ['utf-16le', 'a'],
    ['utf-16be', 'a'],
    ['utf-16le', 'имя'],
    ['utf-16be', '名前'],
  ])('%s is known without a mark, starting with %s', async (encoding, name) => {
    const input = await readAnyhow(iconv.encode(`${name},b\r\n1,2\r\n`, encoding));
    expect(input).toMatchObject({ encoding, preamble: '', names: [name, 'b'] });
  });

  test('Windows-1252 is assumed, however far down it shows', async () => {
    const ascii = '1,2\n'.repeat(500);
    const input = await readAnyhow(bytes(`a,b\n${ascii}caf\xe9,\x80\n`));
    expect(input).toMatchObject({ body: `${ascii}café,€\n`, warnings: [expect.stringContaining('--encoding')] });
  });

  test('valid UTF-8 settles it', async () => {
    expect(await readAnyhow(bytes('a,b\n\xc3\xa9,\xe9\n'))).toMatchObject({ encoding: 'utf-8', warnings: [] });
  });

  test.each([
    ['windows-1251', 'Москва'],
    ['shift_jis', 'さくら'],
    ['gbk', '北京市'],
  ])('%s is refused until it is named', async (encoding, word) => {
    const content = iconv.encode(`a,b\n1,${word}\n`, encoding);
    expect((await readAnyhow(content)).error).toContain('--encoding');
    expect(await readAnyhow(content, { encoding })).toMatchObject({ body: `1,${word}\n`, warnings: [] });
  });

  test.each([
    ['an odd byte', '\xff\xfea\0\n\0b'],
    ['half a surrogate pair', '\xff\xfea\0\n\0\x00\xd8b\0'],
    ['a byte that Windows-1252 lacks', 'a,b\n\xe9,1\n\x81,2\n'],
  ])('%s is an error, not U+FFFD', async (_, content) => {
    expect((await readAnyhow(bytes(content))).error).toContain('INVALID_ENCODING');
  });

  test('an unknown name is refused', async () => {
    expect((await readInput('a\n', { encoding: 'klingon' })).error).toContain('--encoding "klingon"');
  });
});

describe('gzip', () => {
  const packed = gzipSync('[1]\n');

  test('members are joined, and padding is passed over', async () => {
    const content = Buffer.concat([packed, gzipSync(''), gzipSync('[2]\n'), Buffer.alloc(20)]);
    expect((await readAnyhow(content)).body).toBe('[1]\n[2]\n');
  });

  test('of nothing is empty', async () => {
    expect(await readAnyhow(gzipSync(''))).toBeUndefined();
  });

  test.each([
    ['cut short', packed.subarray(0, -3)],
    ['with a wrong checksum', Buffer.concat([packed.subarray(0, -8), Buffer.alloc(8)])],
    ['with rows appended', Buffer.concat([packed, bytes('[2]\n')])],
    ['with rows after padding', Buffer.concat([packed, bytes('\0\0[2]\n')])],
  ])('%s is refused', async (_, content) => {
    expect((await readAnyhow(content)).error).toContain('gzip data is damaged');
  });
});

test.each([
  ['xlsx', `PK\x03\x04\n${'\0'.repeat(25)}[Content_Types].xml`],
  ['unzip -p', `PK\x03\x04${'\0'.repeat(26)}rows.csv`],
  ['Parquet', 'PAR1\x15\x04\x15'],
  ['zstd -dc', '\x28\xb5\x2f\xfd\x04'],
  ['bzip2 -dc', 'BZh91AY&SY'],
  ['xz -dc', '\xfd7zXZ\0'],
  ['tar -x', `${'rows.csv'.padEnd(257, '\0')}ustar\0`],
  ['binary', '\x7fELF\x02\x01\x01\0\0\0\0'],
])('a foreign file is refused with a word of %s', async (hint, content) => {
  expect((await readAnyhow(bytes(content))).error).toContain(hint);
});

test.each(['PAR1,PAR2\n', 'BZh9,x\n', 'PK,name\n'])('%j is a header, not a signature', async (header) => {
  expect((await readAnyhow(header)).header).toBe(header);
});
