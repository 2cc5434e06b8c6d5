/** Tells the headers of the C and C++ standard libraries, POSIX and the compiler from those of third parties. */

const TOOLCHAIN_FOLDER = /[\\/](?:c\+\+|lib\w*[\\/](?:clang|gcc|gcc-cross)|VC[\\/]Tools|Windows Kits)[\\/]/;
/** An include folder, perhaps with a folder for the target in it. */
const SYSTEM_HEADER = /[\\/]include[\\/](?:\w+(?:-\w+){2,3}[\\/])?((?:[\w-]+[\\/])*[\w-]+)\.h$/;
const SYSTEM_FOLDERS =
  /^(?:sys|bits|gnu|asm|asm-generic|rpc|linux|net|netinet|netpacket|arpa|machine|mach|_types)[\\/]/;
const SYSTEM_NAMES: ReadonlySet<string> = new Set(
  `aio alloca assert byteswap complex cpio crypt ctype dirent dlfcn elf endian err errno error execinfo fcntl features
  features-time64 fenv float fmtmsg fnmatch fts ftw getopt glob grp iconv ifaddrs inttypes iso646 langinfo libgen libintl
  limits link locale malloc math memory mntent monetary mqueue ndbm netdb nl_types paths poll pthread pty pwd regex resolv
  sched search semaphore setjmp signal spawn stdalign stdarg stdatomic stdbool stdc-predef stddef stdint stdio stdio_ext
  stdlib stdnoreturn string strings syscall sysexits syslog tar termios tgmath threads time uchar ucontext ulimit unistd
  utime utmp utmpx wait wchar wctype wordexp xlocale`.split(/\s+/),
);

export function isStandardHeader(path: string): boolean {
  if (TOOLCHAIN_FOLDER.test(path)) return true;
  const name = SYSTEM_HEADER.exec(path)?.[1];
  return name !== undefined && (SYSTEM_NAMES.has(name) || SYSTEM_FOLDERS.test(name));
}
