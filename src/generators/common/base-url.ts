import { decodePercent, type Url, urlOf } from "../paths.ts";

/** Splits `https://example.org/blog`, or a bare `/blog`, into an origin and a base path. */
export function splitBaseUrl(baseUrl: string | undefined): { origin: string | undefined; base: Url } {
  const written = baseUrl?.trim() ?? "";
  const origin = /^(?:https?:)?\/\/[^/]+/i.exec(written)?.[0];
  return { origin, base: urlOf(decodePercent(written.slice(origin?.length)), "") };
}
