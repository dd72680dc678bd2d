// Progress and statistics as text.
import type { Progress, Stats } from '../streams/index.js';

type Measured = Omit<Progress, 'phase'> & { phase: string };

/** `reading 120.0 MiB of 480.0 MiB (25%), 60.0 MiB/s, 6 s left, 500000 rows` */
export function progressText({ phase, bytes, totalBytes, rows }: Measured, seconds: number): string {
  const rate = bytes / Math.max(seconds, 0.001);
  const isBounded = totalBytes !== undefined && bytes > 0 && bytes <= totalBytes;
  const share = isBounded ? ` of ${sizeText(totalBytes)} (${Math.floor((100 * bytes) / totalBytes)}%)` : '';
  const left = isBounded ? `, ${durationText((totalBytes - bytes) / rate)} left` : '';
  return `${phase} ${sizeText(bytes)}${share}, ${sizeText(rate)}/s${left}, ${rows} rows`;
}

export function statsText(
  { rowsRead, rowsWritten, badRows, runs, bytesSpilled, seed }: Stats,
  seconds: number,
): string {
  const figures = [
    `${rowsRead} rows read`,
    `${rowsWritten} written`,
    `${badRows} bad`,
    `${runs} runs`,
    `${bytesSpilled} bytes spilled`,
    ...(seed === undefined ? [] : [`seed ${seed}`]),
    `${seconds.toFixed(2)} s`,
  ];
  return figures.join(', ');
}

function sizeText(bytes: number): string {
  const power = Math.min(4, Math.floor(Math.log2(Math.max(bytes, 1)) / 10));
  return power === 0 ? `${Math.round(bytes)} B` : `${(bytes / 1024 ** power).toFixed(1)} ${'KMGT'[power - 1]}iB`;
}

function durationText(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}
