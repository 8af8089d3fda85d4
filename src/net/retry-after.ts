/** How many milliseconds a `Retry-After` header asks for, in seconds or as a date. */
export function retryAfter(header: string | null | undefined): number | undefined {
  if (!header) return undefined;
  const wait = /^\s*\d+(\.\d+)?\s*$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return Number.isNaN(wait) ? undefined : Math.max(0, wait);
}
