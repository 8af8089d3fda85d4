/** The least that any tool in Node must do: list the pages below a folder, and read them. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

function read(folder: string): void {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.isDirectory() && entry.name !== ".git") read(join(folder, entry.name));
    else if (/\.(md|dj|org)$/.test(entry.name)) readFileSync(join(folder, entry.name), "utf8");
  }
}

read(process.argv[2] ?? ".");
