/** Where no pattern explains a build, it still shows where each post that it has lies. */
import { MultiMap } from "../../base/multimap.ts";
import { inSlices } from "../../base/slices.ts";
import type { SitePath, Url } from "../../generators/paths.ts";
import type { Page } from "../../generators/types.ts";
import { isTermAddress, keyOfAddress, keysOfPage } from "../address-keys.ts";
import type { Build } from "./evidence.ts";

/** Whether the address spells another day than the page's: the build is then older than the page's date. */
function isRedated({ date }: Page, url: Url): boolean {
  const day = /(?<=\/)(?:19|20)\d\d(?:\/\d\d){0,2}(?=\/)/.exec(url)?.[0].replaceAll("/", "-");
  return day !== undefined && date !== undefined && !date.startsWith(day);
}

/** Each of these pages that shares its name with no other, and with just one page of the build. */
export async function builtAddresses(build: Build, pages: Page[]): Promise<Map<SitePath, Url>> {
  const [urls, namesakes] = [new MultiMap<Url>(), new MultiMap<Page>()];
  const keysOf = (page: Page): string[] => keysOfPage({ ...page, ...page.unlearned });
  await inSlices(build.addresses("all"), (url) => isTermAddress(url) || urls.add(keyOfAddress(url), url));
  for (const page of pages) for (const key of keysOf(page)) namesakes.add(key, page);
  const found = new Map<SitePath, Url>();
  await inSlices(pages, (page) => {
    const named = keysOf(page).flatMap((key) => (namesakes.get(key).length === 1 ? urls.get(key) : []));
    const [url, other] = named.filter((each) => build.has(each) && !build.isRedirect?.(each));
    if (url && !other && !page.draft && !isRedated(page, url)) found.set(page.path, url);
  });
  return found;
}
