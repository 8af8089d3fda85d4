// `node scripts/unpack.js KIT` unpacks a tool into .tools/, where `npm test` finds it, and prints its path.
import { isDebian } from "./tools/debian.js";
import { ensureKit, KITS } from "./tools/kits.js";
import { main, SetupError } from "./tools/run.js";

main(() => {
  const names = /** @type {import("./tools/kits.js").KitName[]} */ (Object.keys(KITS));
  const name = names.find((each) => each === process.argv[2]);
  if (!name || process.argv.length > 3) throw new SetupError(`usage: node scripts/unpack.js ${names.join("|")}`);
  if (!isDebian()) throw new SetupError("tools can be unpacked only on Debian; elsewhere, put them on PATH");
  console.log(ensureKit(name));
  return 0;
});
