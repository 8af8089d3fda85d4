/** A label as Djot and Org compare it: letter case counts, but any run of white space is one space. */
export function labelKey(label: string): string {
  return label.trim().replace(/[ \t\n]+/g, " ");
}
