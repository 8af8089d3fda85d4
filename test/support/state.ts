// Runs before each test file, so that no journal or cache is written to the user's own folders, and no proxy is asked.
import { writeTree } from "./site.ts";

process.env.XDG_STATE_HOME = writeTree({});
process.env.XDG_CACHE_HOME = writeTree({});
for (const name of Object.keys(process.env)) if (/^(https?|no)_proxy$/i.test(name)) delete process.env[name];
