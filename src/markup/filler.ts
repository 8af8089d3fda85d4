/** Private-use characters stand in for template tags while the markup is read: no format gives them a meaning. */
export const VALUE_FILLER = "\uE000";
/** Stands for no text at all. At the start of a line it takes no room. */
export const SILENT_FILLER = "\uE001";
export const FILLER = /[\uE000\uE001]/;
