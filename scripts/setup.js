// `npm run setup`, :BlogBuild and build.lua: installs what the plugin needs, and builds it. It runs no package's scripts.
import { installAndBuild } from "./tools/install.js";
import { main } from "./tools/run.js";

main(() => {
  installAndBuild("to run");
  return 0;
});
