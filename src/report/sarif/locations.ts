import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { ArtifactLocation, Message, PhysicalLocation, Region } from 'sarif';
import type { SourceCache } from '../../source/source-cache.js';
import type { Span } from '../../source/span.js';
import { oneLine } from '../text/printable.js';

export const ROOT_ID = 'SRCROOT';

/** Braces are doubled as the standard demands, and a lambda's `[&](int)` is parted so that it is no link. */
export function escapeMessage(text: string): string {
  return oneLine(text).replace(/[{}]/g, '$&$&').replaceAll('](', '] (');
}

export function message(text: string): Message {
  return { text: escapeMessage(text) };
}

function encodePath(path: string): string {
  // A round trip through UTF-8 replaces lone surrogates, which cannot be encoded.
  return Buffer.from(path).toString().split('/').map(encodeURIComponent).join('/');
}

export function artifactLocation(file: string): ArtifactLocation {
  if (!isAbsolute(file)) return { uri: encodePath(file), uriBaseId: ROOT_ID };
  return { uri: file.startsWith('/') ? `file://${encodePath(file)}` : pathToFileURL(file).href };
}

export function region(span: Span, sources: SourceCache): Region {
  const { start, end } = sources.regionOf(span);
  return { startLine: start.line, startColumn: start.column, endLine: end.line, endColumn: end.column };
}

export function physicalLocation(span: Span, sources: SourceCache): PhysicalLocation {
  return { artifactLocation: artifactLocation(span.file), region: region(span, sources) };
}
