// Runs before each test file, so that no journal is written to the user's own state folder.
import { writeTree } from "./site.ts";

process.env.XDG_STATE_HOME = writeTree({});
