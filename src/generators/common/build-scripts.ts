/** What a site's own scripts add to a build, after or beside the generator. */
import { literally } from "../../base/literally.ts";
import { type Url, urlOf } from "../paths.ts";
import type { SiteFiles, SiteModel } from "../types.ts";
import { skim } from "./layouts.ts";

const SCRIPT = /\.(sh|ya?ml)$|^(Makefile|justfile|package\.json|netlify\.toml)$/;

/** Tells whether a script names a place in the output folder that holds this address. They are read when first asked. */
export function addedByScripts(files: SiteFiles, { output, base }: SiteModel): (url: Url) => boolean {
  let places: Url[] | undefined;
  const read = (): Url[] => {
    const paths = ["", "scripts", "bin", ".github/workflows"].flatMap((folder) => files.list(folder, false, SCRIPT));
    const pattern = new RegExp(
      String.raw`(?<![\w/-])(?:\./)?(?:${output.map(literally).join("|")})/([\w-][\w./-]*)`,
      "g",
    );
    const commands = paths
      .filter((path) => !/^[^/]*\.ya?ml$/.test(path))
      .map((path) => skim(files, path).replace(/^[ \t]*#.*/gm, ""));
    return commands.flatMap((text) => [...text.matchAll(pattern)].map(([, inner = ""]) => urlOf(base, inner, "")));
  };
  return (url) => {
    places ??= read();
    return places.some((place) => `${url}/`.startsWith(place));
  };
}
