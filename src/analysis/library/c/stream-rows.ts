/** The C library's streams and directories. */
import { table } from '../../model/index.js';
import type { FunctionRow, FunctionRows } from './function-row.js';

function opens(heap: string, type: string): FunctionRow {
  return { allocates: { heap, type }, returnsNull: 'seldom' };
}

export const STREAM_ROWS: FunctionRows = table<FunctionRow>({
  'fopen | fopen64 | fdopen | tmpfile | tmpfile64 | _wfopen | _fdopen': opens('fclose', 'FILE'),
  fopen_s: { allocates: { heap: 'fclose', type: 'FILE', into: [0, 'zero'] } },
  fclose: { frees: [0, 'fclose'] },
  'popen | _popen': opens('pclose', 'FILE'),
  'pclose | _pclose': { frees: [0, 'pclose'] },
  'freopen | freopen64': { reads: [2], returns: 2 },
  'setbuf | setvbuf | setbuffer': { reads: [0], keeps: [1, 0] },

  'fgetc | getc | fgetwc | getc_unlocked | feof | ferror | clearerr | fflush | fileno | rewind | flockfile | funlockfile':
    { reads: [0] },
  'fseek | fseeko | fseeko64 | ftell | ftello | ftello64 | fsetpos | fprintf | vfprintf | fwprintf': { reads: [0] },
  'fputc | putc | fputwc | putc_unlocked | fputs | fputws | ungetc': { reads: [1] },
  fgetpos: { reads: [0], writes: [1] },
  'fgets | fgetws | fgets_unlocked': { writes: [0], reads: [2], returns: 0, returnsNull: 'often' },
  'fread | fread_unlocked': { writes: [0], reads: [3] },
  'fwrite | fwrite_unlocked': { reads: [0, 3] },
  fscanf: { reads: [0], writesFrom: 2 },
  scanf: { writesFrom: 1 },
  'printf | vprintf | wprintf | dprintf | puts | putchar | perror': {},
  tmpnam: { writes: [0], returns: 0, returnsNull: 'seldom' },

  'opendir | fdopendir': opens('closedir', 'DIR'),
  closedir: { frees: [0, 'closedir'] },
  'readdir | readdir64': { writes: [0], returnsWithin: 0, returnsNull: 'often' },
  'rewinddir | seekdir | telldir | dirfd': { reads: [0] },
});
