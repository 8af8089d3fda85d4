// Indexing is short and makes many small objects, so V8's helper threads and a large young heap cost more than they
// give. Flags come and go between releases, and an unknown one is printed, so they are set only where they were measured.
if (process.versions.node.startsWith("20.") && require("node:worker_threads").isMainThread) {
  require("node:v8").setFlagsFromString(
    "--interrupt-budget=200000 --no-turbo-inlining --no-parallel-scavenge --semi-space-growth-factor=1",
  );
}
