/** All that applying a plan does to a disk. Paths are absolute; failures are the system's own errors. */
import * as fs from "node:fs";
import { codeOf } from "../base/errors.ts";
import { isAbsent } from "../site/disk/read.ts";

export type Ownership = Pick<fs.Stats, "mode" | "uid" | "gid">;

export interface Files {
  /** Does not follow a symbolic link. Undefined if nothing has that name. */
  status(file: string): fs.Stats | undefined;
  list(folder: string): string[];
  read(file: string): Buffer;
  readLink(file: string): string;
  realPath(file: string): string;
  requireWritable(file: string): void;

  /** These four fail if the name is taken. */
  write(file: string, bytes: Buffer, like?: Ownership): void;
  /** Gives a file's content a second name. */
  duplicate(from: string, to: string): void;
  makeLink(file: string, target: string): void;
  makeFolder(folder: string): void;

  /** Atomic, and replaces `to`. */
  rename(from: string, to: string): void;
  remove(file: string): void;
  /** Fails unless it is empty. */
  removeFolder(folder: string): void;
}

const NO_HARD_LINKS = ["EXDEV", "EPERM", "ENOTSUP", "ENOSYS", "EMLINK", "EISDIR"];

/** Only the superuser may give a file away, and some disks know no owners or modes. */
function ifPermitted(change: () => void): void {
  try {
    change();
  } catch (error) {
    if (!["EPERM", "ENOTSUP", "EINVAL"].includes(codeOf(error) ?? "")) throw error;
  }
}

export const disk: Files = {
  status(file) {
    try {
      return fs.lstatSync(file);
    } catch (error) {
      if (isAbsent(error)) return undefined;
      throw error;
    }
  },
  list: (folder) => fs.readdirSync(folder),
  read: (file) => fs.readFileSync(file),
  readLink: (file) => fs.readlinkSync(file),
  realPath: (file) => fs.realpathSync(file),
  requireWritable: (file) => fs.accessSync(file, fs.constants.W_OK),

  write(file, bytes, like) {
    const descriptor = fs.openSync(file, "wx", like?.mode);
    try {
      fs.writeFileSync(descriptor, bytes);
      if (like) {
        ifPermitted(() => fs.fchownSync(descriptor, like.uid, like.gid));
        ifPermitted(() => fs.fchmodSync(descriptor, like.mode));
      }
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
  },
  duplicate(from, to) {
    try {
      fs.linkSync(from, to);
    } catch (error) {
      if (!NO_HARD_LINKS.includes(codeOf(error) ?? "")) throw error;
      fs.copyFileSync(from, to, fs.constants.COPYFILE_EXCL);
    }
  },
  makeLink: (file, target) => fs.symlinkSync(target, file),
  makeFolder: (folder) => fs.mkdirSync(folder),

  rename: (from, to) => fs.renameSync(from, to),
  remove: (file) => fs.unlinkSync(file),
  removeFolder: (folder) => fs.rmdirSync(folder),
};
