/** Time, the environment, files and the network, in C and POSIX. */
import { table } from '../../model/index.js';
import type { FunctionRow, FunctionRows } from './function-row.js';

export const SYSTEM_ROWS: FunctionRows = table<FunctionRow>({
  'localtime_r | gmtime_r | asctime_r | ctime_r': { reads: [0], writes: [1], returns: 1, returnsNull: 'seldom' },
  'localtime | gmtime | asctime | ctime': { reads: [0] },
  'time | mktime | timegm | gettimeofday': { writes: [0] },
  clock_gettime: { writes: [1] },
  strftime: { writes: [0], reads: [3] },
  strptime: { writes: [2], returnsWithin: 0, returnsNull: 'often' },
  'rand | clock | strerror': {},

  putenv: { keeps: [0, 'environ'] },
  'setenv | unsetenv | clearenv': { dropsKept: 'environ' },
  secure_getenv: { usesKept: 'environ' },

  'getcwd | _getcwd': { allocates: { heap: 'free', unlessGiven: 0 }, returnsNull: 'seldom' },
  realpath: { allocates: { heap: 'free', unlessGiven: 1 }, returnsNull: 'seldom' },
  'get_current_dir_name | canonicalize_file_name | tempnam': { allocates: { heap: 'free' }, returnsNull: 'seldom' },
  'mkdtemp | mktemp': { writes: [0], returns: 0, returnsNull: 'seldom' },
  'read | pread | recv | readlink | stat | lstat | fstat': { writes: [1] },
  'write | pwrite | send': { reads: [1] },

  getaddrinfo: {
    allocates: { heap: 'freeaddrinfo', type: 'addrinfo', into: [3, 'zero'], parts: ['ai_addr', 'ai_canonname'] },
    reads: [2],
  },
  freeaddrinfo: { frees: [0, 'freeaddrinfo'] },
  getifaddrs: { allocates: { heap: 'freeifaddrs', type: 'ifaddrs', into: [0, 'zero'], parts: ['ifa_name'] } },
  freeifaddrs: { frees: [0, 'freeifaddrs'] },
  inet_ntop: { reads: [1], writes: [2], returns: 2, returnsNull: 'seldom' },
});
