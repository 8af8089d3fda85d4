export interface WrittenDate {
  year: number;
  /** From 1 to 12. */
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: number;
  /** Minutes east of UTC. */
  offset?: number;
  hasTime: boolean;
  /** Its time of day is written even in place of a bare day. */
  exact?: boolean;
}

/** The date's clock reading, taken as UTC. */
export function wallClock({ year, month, day, hour, minute, second }: WrittenDate): Date {
  const clock = new Date(((hour * 60 + minute) * 60 + second) * 1000);
  // Date.UTC would move the years below 100 to the twentieth century.
  clock.setUTCFullYear(year, month - 1, day);
  return clock;
}
