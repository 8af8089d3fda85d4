/** Keeps a link in a blog from making this machine ask its own network for anything. */
import { type LookupAddress, lookup } from "node:dns";
import { isIP, type LookupFunction } from "node:net";
import ipaddr from "ipaddr.js";

export class PrivateAddress extends Error {}

export type Resolver = (host: string) => Promise<LookupAddress[]>;

export const systemResolver: Resolver = (host) =>
  new Promise((resolve, reject) => lookup(host, { all: true }, (error, all) => (error ? reject(error) : resolve(all))));

export function isPrivate(address: string): boolean {
  const parsed = ipaddr.process(address);
  // A network with no IPv4 of its own reaches that through these.
  if (parsed.range() === "rfc6052") return isPrivate(parsed.toByteArray().slice(-4).join("."));
  return parsed.range() !== "unicast";
}

/** What can be told without asking anyone. `host` is a URL's, which spells every IP address in one way. */
export function refuseByName(host: string): void {
  const bare = host.replace(/^\[|\]$|\.$/g, "");
  if (isIP(bare) ? isPrivate(bare) : /^[^.]*$|\.(localhost|local|internal|lan|home\.arpa)$/.test(bare))
    throw new PrivateAddress();
}

export async function publicAddresses(host: string, resolve: Resolver): Promise<LookupAddress[]> {
  const all = await resolve(host);
  if (all.some(({ address }) => isPrivate(address))) throw new PrivateAddress();
  return all;
}

/** For a socket, which then connects to the very addresses that `resolve` has given. */
export function asLookup(resolve: Resolver): LookupFunction {
  return (host, { all }, done) =>
    resolve(host).then(
      (found) => (all ? done(null, found) : done(null, found[0]?.address ?? "", found[0]?.family)),
      (error) => done(error, ""),
    );
}
