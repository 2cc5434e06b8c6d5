/** The include folders that `clang-cl` derives from `/winsysroot` and its relatives. Older clangs have no such flags. */
import { basename, join } from 'node:path';
import { isFolder, subfolders } from './file-tests.js';
import { valueOf, type Flag } from './flag.js';

export const SDK_OPTIONS = ['winsysroot', 'vctoolsdir', 'vctoolsversion', 'winsdkdir', 'winsdkversion'] as const;
const SDK_PARTS = ['ucrt', 'shared', 'um', 'winrt', 'cppwinrt'];

function versionIn(folder: string, wanted: string | undefined): string {
  const versions = subfolders(folder)
    .map((path) => basename(path))
    .filter((name) => /^\d[\d.]*$/.test(name));
  const newest = versions.sort((left, right) => left.localeCompare(right, 'en', { numeric: true })).at(-1);
  return join(folder, wanted ?? newest ?? '');
}

export function sdkFolders(flags: readonly Flag[], resolvePath: (path: string) => string): string[] {
  const option = (name: (typeof SDK_OPTIONS)[number]): string | undefined => valueOf(flags, `/${name}`);
  const [sysroot, toolsFolder, sdkFolder] = [option('winsysroot'), option('vctoolsdir'), option('winsdkdir')].map(
    (path) => path && resolvePath(path),
  );
  const tools = toolsFolder ?? (sysroot && versionIn(join(sysroot, 'VC', 'Tools', 'MSVC'), option('vctoolsversion')));
  const sdk =
    sdkFolder ?? (sysroot && versionIn(join(sysroot, 'Windows Kits'), option('winsdkversion')?.split('.')[0]));
  const headers = sdk && versionIn(join(sdk, 'Include'), option('winsdkversion'));
  return [
    ...(sysroot ? [join(sysroot, 'DIA SDK', 'include')] : []),
    ...(tools ? [join(tools, 'include'), join(tools, 'atlmfc', 'include')] : []),
    ...(headers ? SDK_PARTS.map((part) => join(headers, part)) : []),
  ].filter(isFolder);
}
