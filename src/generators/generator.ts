import type { BlogSettings } from "./blog-settings.ts";
import type { SiteFiles, SiteModel } from "./types.ts";

/** What each folder here exports: how to recognise such a site, and open its model. */
export interface Generator {
  /** In lower case, as `BlogStatus()` and `blog.toml` spell it. */
  name: string;
  /**
   * A folder can only be such a site if it holds every name of one of these sets; `a|b` is either name. Lets Neovim
   * skip starting Node.
   */
  markers: string[][];
  /** Names that mark such a site only if it has posts, which may lie anywhere in the `CONTAINERS`. */
  projectMarkers?: string[];
  /** For a site with no settings of its own, its folders of posts: they may be no more than a part of a larger site. */
  loosePosts?(files: SiteFiles): string[];
  /** Its own server, with drafts. `exists` is asked about paths in the site, and `scratch` is a folder to build in. */
  server?: {
    port: number;
    command(port: number, exists: (path: string) => boolean, scratch: string): string[];
    /** What to say if it cannot be held to loopback. */
    exposed?: string;
  };
  /** Asked only where the markers match. Must not throw on malformed settings. */
  detect(files: SiteFiles): boolean;
  /** Throws a SettingsError if the site's settings are malformed. */
  open(files: SiteFiles, settings: BlogSettings): SiteModel;
}
