/** A fault in what the user gave us. Its message names the cause and the remedy, and is shown without a stack. */
export class UserError extends Error {
  override readonly name = 'UserError';
  readonly exitStatus = 2;
}

const SYSTEM_FAULTS: Readonly<Record<string, string>> = {
  EACCES: 'permission denied',
  EDQUOT: 'the disk quota is used up',
  EISDIR: 'it is a folder',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'its name is too long',
  ENOENT: 'no such file or folder',
  ENOSPC: 'the disk is full',
  ENOTDIR: 'a part of its path is not a folder',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
};

/** The `code` of a failed system call, such as `ENOENT`. */
export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

/** Why something failed, in words that can follow "cannot read 'x': ". */
export function describeError(error: unknown): string {
  return SYSTEM_FAULTS[errorCode(error) ?? ''] ?? (error instanceof Error ? error.message : String(error));
}
