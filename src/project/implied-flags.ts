/** The flags that a compiler's name and place stand for. Nothing here runs it. */
import { dirname, join } from 'node:path';
import { locateProgram, programName, type CompilerCall } from './compiler-call.js';
import { isFolder } from './file-tests.js';
import type { Flag } from './flag.js';
import { physicalPath } from './project-paths.js';

const MSVC_ARCHITECTURES: Readonly<Record<string, string>> = {
  x86: 'i686',
  x64: 'x86_64',
  amd64: 'x86_64',
  arm: 'thumbv7',
  arm64: 'aarch64',
};

/** There is one `cl.exe` for each target: `bin/Hostx64/x86/`, and before 2017 `VC/bin/` and `VC/bin/x86_amd64/`. */
function msvcArchitecture({ compiler, args }: CompilerCall): string {
  const path = compiler.toLowerCase().replaceAll('\\', '/');
  const ofFolder = /(?:^|\/)vc\/bin\/[^/]+$/.test(path) ? 'x86' : /([a-z\d]+)\/[^/]+$/.exec(path)?.[1];
  const ofFlag = args.some((word) => /^[-/]arch:(IA32|SSE2?)$/.test(word)) ? 'x86' : undefined;
  const ofCl = programName(compiler) === 'cl' ? [ofFolder, ofFlag, process.env.VSCMD_ARG_TGT_ARCH] : [];
  const known = [...ofCl, process.arch].find((name) => name !== undefined && Object.hasOwn(MSVC_ARCHITECTURES, name));
  return MSVC_ARCHITECTURES[known ?? ''] ?? 'x86_64';
}

function emscriptenFlags({ compiler, args }: CompilerCall, directory: string): Flag[] {
  const path = locateProgram(compiler, directory);
  const homes = path === undefined ? [] : [dirname(path), dirname(physicalPath(path))];
  const { EM_CACHE, EMSDK } = process.env;
  const caches = [
    EM_CACHE,
    ...homes.map((home) => join(home, 'cache')),
    EMSDK && join(EMSDK, 'upstream/emscripten/cache'),
  ];
  const sysroot = caches.flatMap((cache) => (cache ? [join(cache, 'sysroot')] : [])).find(isFolder);
  const isWide = args.some((word) => /^(-s)?MEMORY64(=[12])?$/.test(word));
  const headers = (value: string): Flag[] => [
    { name: '--sysroot=', value },
    { name: '-isystem', value: join(value, 'include', 'compat') },
  ];
  return [
    { name: '--target=', value: `wasm${isWide ? 64 : 32}-unknown-emscripten` },
    { name: '-D', value: 'EMSCRIPTEN' },
    ...(sysroot === undefined ? [] : headers(sysroot)),
  ];
}

/** They go before the command's own flags, which so override them. */
export function impliedFlags(call: CompilerCall, directory: string): Flag[] {
  if (call.isMsvc) return [{ name: '--target=', value: `${msvcArchitecture(call)}-pc-windows-msvc` }];
  if (/^em(cc|\+\+)(\.(bat|py|ps1))?$/.test(programName(call.compiler))) return emscriptenFlags(call, directory);
  return call.target === undefined ? [] : [{ name: '--target=', value: call.target }];
}
