import { epochDaysOf, floorDivide, isValidDate, SECONDS_PER_DAY } from './calendar.js';
import { toUtcSeconds, type Zone } from './zones.js';

export interface Instant {
  readonly epochSeconds: number;
  readonly nanos: number;
}

/** A date and a time as they were written, not yet checked. */
export class Clock {
  year = 1970;
  month = 1;
  day = 1;
  hour = 0;
  minute = 0;
  second = 0;
  nanos = 0;
  zone: Zone = 0;

  /** Undefined if there is no such date or time. */
  instant(): Instant | undefined {
    const { year, month, day, hour, minute, second } = this;
    if (!isValidDate(year, month, day) || hour > 23 || minute > 59 || second > 59) return undefined;
    const local = epochDaysOf(year, month, day) * SECONDS_PER_DAY + hour * 3600 + minute * 60 + second;
    return { epochSeconds: toUtcSeconds(local, this.zone), nanos: this.nanos };
  }
}

/** The nanoseconds in the decimals of a second. */
export function nanosOf(decimals: string): number {
  return Number(decimals.slice(0, 9).padEnd(9, '0'));
}

/** Undefined beyond a timestamp's 64 bits. */
export function microsOfInstant(instant: Instant | undefined): bigint | undefined {
  if (!instant) return undefined;
  const micros = BigInt(instant.epochSeconds) * 1_000_000n + BigInt(Math.floor(instant.nanos / 1000));
  return BigInt.asIntN(64, micros) === micros ? micros : undefined;
}

export function instantOfMicros(epochMicros: bigint): Instant {
  const seconds = floorDivide(epochMicros, 1_000_000n);
  return { epochSeconds: Number(seconds), nanos: Number(epochMicros - seconds * 1_000_000n) * 1000 };
}
