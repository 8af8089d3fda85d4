/** Libraries that many blogs never need. The bundler includes them, but they are evaluated only on first use. */

function once<Library>(load: () => Library): () => Library {
  let library: Library | undefined;
  return () => {
    library ??= load();
    return library;
  };
}

export const yamlLibrary = once<typeof import("yaml")>(() => require("yaml"));
export const iconvLibrary = once<typeof import("iconv-lite")>(() => require("iconv-lite"));
export const unidecodeLibrary = once<typeof import("unidecode")>(() => require("unidecode"));
