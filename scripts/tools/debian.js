// Unpacks packages of any Debian suite into a folder, without root and without changing the system.
import {
  chmodSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { outputOf, run, SetupError } from "./run.js";

const KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg";

/** @param {string} key */
function systemField(key) {
  const fields = existsSync("/etc/os-release") ? readFileSync("/etc/os-release", "utf8") : "";
  return new RegExp(`^${key}="?([^"\\n]*)`, "m").exec(fields)?.[1];
}

export function isDebian() {
  return systemField("ID") === "debian";
}

/**
 * Picks Debian's own archive from apt's sources.
 * @param {string} targets lines of "release component address"
 * @param {string | undefined} codename
 */
export function pickMirror(targets, codename) {
  const releases = [codename, "oldstable", "stable", "testing", "unstable", "sid"];
  const addresses = targets.split("\n").flatMap((line) => {
    const [release, component, address] = line.split(" ");
    return address && component === "main" && releases.includes(release) && !address.startsWith("cdrom:")
      ? address
      : [];
  });
  return addresses.find((address) => /\/debian(?:\.list)?\/?$/.test(address)) ?? addresses[0];
}

/**
 * Downloads `packages` and all that they need, as for an empty system, and returns the files.
 * @param {string} suite
 * @param {string[]} packages
 * @param {string} scratch
 */
function download(suite, packages, scratch) {
  // With --no-release-info, apt answers from its configuration alone, even if its lists are empty.
  const query = ["indextargets", "--no-release-info", "--format", "$(RELEASE) $(COMPONENT) $(REPO_URI)"];
  const mirror = pickMirror(outputOf("apt-get", query) ?? "", systemField("VERSION_CODENAME"));
  if (!mirror) throw new SetupError("apt's sources name no Debian mirror");

  const archives = join(scratch, "cache/archives");
  for (const folder of [archives, join(scratch, "lists")]) mkdirSync(join(folder, "partial"), { recursive: true });
  mkdirSync(join(scratch, "empty"));
  writeFileSync(join(scratch, "status"), "");
  writeFileSync(join(scratch, "sources.list"), `deb [signed-by=${KEYRING}] ${mirror} ${suite} main\n`);
  const settings = {
    "Dir::Etc::SourceList": join(scratch, "sources.list"),
    "Dir::Etc::SourceParts": join(scratch, "empty"),
    "Dir::Etc::Preferences": join(scratch, "preferences"),
    "Dir::Etc::PreferencesParts": join(scratch, "empty"),
    "Dir::State::Lists": join(scratch, "lists"),
    "Dir::State::Status": join(scratch, "status"),
    "Dir::State::Extended_States": join(scratch, "extended_states"),
    "Dir::Cache": join(scratch, "cache"),
    "Dir::Cache::Archives": archives,
    "Acquire::Languages": "none",
    "Acquire::Retries": "3",
    "APT::Default-Release": "",
    "APT::Update::Error-Mode": "any",
  };
  // The system's proxies and credentials stay; its update hooks, which would touch the system, go.
  const lines = ["#clear APT::Update;", ...Object.entries(settings).map(([key, value]) => `${key} "${value}";`)];
  writeFileSync(join(scratch, "apt.conf"), `${lines.join("\n")}\n`);

  const options = ["-qq", "-c", join(scratch, "apt.conf")];
  run("apt-get", [...options, "update"]);
  run("apt-get", [...options, "install", "--download-only", "--no-install-recommends", ...packages]);
  return readdirSync(archives).flatMap((name) => (name.endsWith(".deb") ? join(archives, name) : []));
}

/**
 * Makes a program use the C library and loader that were unpacked with it, which may be newer than the system's.
 * @param {string} root
 * @param {string} program
 */
function relink(root, program) {
  for (const triplet of readdirSync(join(root, "usr/lib")).filter((name) => name.includes("-linux-gnu"))) {
    const libraries = join(root, "usr/lib", triplet);
    const loaderName = readdirSync(libraries).find((name) => /^ld(?:-linux.*|64)\.so\.\d$/.test(name));
    if (!loaderName) continue;
    const loader = join(libraries, loaderName);
    const patchelf = ["--library-path", libraries, join(root, "usr/bin/patchelf")];
    const changes = ["--set-interpreter", loader, "--force-rpath", "--set-rpath", `$ORIGIN/../lib/${triplet}`];
    run(loader, [...patchelf, ...changes, join(root, "usr/bin", program)]);
    return;
  }
  throw new SetupError(`found no dynamic loader under ${root}`);
}

/**
 * Unpacks `packages` under `root`, so that `root/usr/bin/program` runs from there.
 * @param {{ suite: string, packages: string[], program: string }} kit
 * @param {string} root
 */
export function unpackDebian({ suite, packages, program }, root) {
  const scratch = mkdtempSync(join(tmpdir(), "blog-nvim-apt-"));
  try {
    // As root, apt downloads under a user of its own, who must be able to get in.
    chmodSync(scratch, 0o755);
    mkdirSync(root, { recursive: true });
    for (const file of download(suite, ["patchelf", ...packages], scratch)) run("dpkg-deb", ["-x", file, root]);
    relink(root, program);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
