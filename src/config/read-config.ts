import { dirname } from 'node:path';
import { isWithin, realPath } from '../source/paths.js';
import { RULE_SETTINGS, type Config, type RuleSetting } from './config.js';
import { compileFileGlobs } from './file-globs.js';
import { readJsonDocument, type JsonValue } from './json-document.js';
import { readUserModels } from './read-user-models.js';

const KEYS = [
  '$schema',
  'version',
  'rules',
  'include',
  'exclude',
  'reportDependencies',
  'extraFlags',
  'removeFlags',
  'owners',
  'views',
  'guards',
  'functions',
] as const;

function readRules(rules: JsonValue | undefined, ruleIds: readonly string[]): Map<string, RuleSetting> {
  return new Map(
    rules
      ?.entries()
      .map(({ key, value }) => [
        key.oneOf('rule', ruleIds, "'outlive rules' lists them"),
        value.oneOf('level', RULE_SETTINGS),
      ]),
  );
}

function readWord(value: JsonValue): string {
  const word = value.string().trim();
  if (word === '') throw value.mustBe('a string that is not empty');
  if (word.includes('\ufffd')) throw value.fault(`'${word}' is not valid UTF-8; save the file as UTF-8`);
  return word;
}

function readGlob(value: JsonValue): string {
  const glob = readWord(value);
  if (glob.startsWith('!')) throw value.fault("a glob cannot start with '!'; use 'include' and 'exclude'");
  if (/\\[\w*]/.test(glob)) throw value.fault(`separate folders with '/': "${glob.replaceAll('\\', '/')}"`);
  return glob;
}

export function readConfig(path: string, root: string, ruleIds: readonly string[]): Config {
  const fields = readJsonDocument(path, { what: 'the configuration', version: 1 }).fields(KEYS);
  const folder = realPath(dirname(path));
  const globs = {
    include: fields.include?.items().map(readGlob) ?? [],
    exclude: fields.exclude?.items().map(readGlob) ?? [],
  };
  return {
    path,
    rules: readRules(fields.rules, ruleIds),
    covers: compileFileGlobs(globs, isWithin(root, folder) ? folder : root, root),
    reportDependencies: fields.reportDependencies?.boolean() ?? false,
    extraFlags: fields.extraFlags?.items().map(readWord) ?? [],
    removeFlags: fields.removeFlags?.items().map(readWord) ?? [],
    models: readUserModels(fields),
  };
}
