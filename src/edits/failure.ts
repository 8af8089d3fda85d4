import { BlogError, codeOf, messageOf } from "../base/errors.ts";

export const TAKEN = "it already exists";
export const READ_ONLY = "it is read-only";

const REASONS: Record<string, string> = {
  EACCES: "permission is denied",
  EDQUOT: "the disk quota is used up",
  EEXIST: TAKEN,
  ENAMETOOLONG: "the name is too long",
  ENOENT: "it does not exist",
  ENOSPC: "the disk is full",
  EPERM: "permission is denied",
  EROFS: "the disk is read-only",
};

/** Runs `action`, and turns any failure into one that names the file and the cause. */
export function concerning<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw new BlogError(`${path}: ${REASONS[codeOf(error) ?? ""] ?? messageOf(error)}`, { cause: error });
  }
}
