/** Phrases that the rules share. */
import type { Action, LifetimeEvent, Owner } from '../analysis/event.js';

/** Longer names, as templates make them, would bury the sentence. */
const MAX_NAME = 80;
const MAX_TYPE = 50;

/** A type without the template arguments that would bury its name, or that clang's dump left out. */
function abridged(name: string): string {
  return name.length > MAX_TYPE || /[<, ]_[,>]/.test(name) ? name.replace(/(?<=^[\w: ]+)<.*>/, '<...>') : name;
}

/** A name in quotes, or `otherwise` where there is none. */
export function quoted(name: string, otherwise = ''): string {
  if (name === '') return otherwise;
  const short = abridged(name);
  return `'${short.length > MAX_NAME ? `${short.slice(0, MAX_NAME)}...` : short}'`;
}

export function subjectOf({ subject, scope, usedIn }: LifetimeEvent, otherwise = 'this expression'): string {
  if (usedIn !== undefined)
    return subject === '' || subject === 'this'
      ? `an object in ${quoted(usedIn)}`
      : `${quoted(subject)} in ${quoted(usedIn)}`;
  return subject === 'this' ? `'this' of ${quoted(scope)}` : quoted(subject, otherwise);
}

export function ownerPhrase(owner: Owner): string {
  const { name, type, storage, isSmartPointer } = owner;
  if (isSmartPointer && name !== '') return `the object owned by ${ownerPhrase({ ...owner, isSmartPointer: false })}`;
  const typed = (article: string, fallback: string): string => (type === '' ? fallback : `${article} ${quoted(type)}`);
  switch (storage) {
    case 'local':
      return name === '' ? 'a local' : `the local ${quoted(name)}`;
    case 'parameter':
      return name === '' ? 'a by-value parameter' : `the by-value parameter ${quoted(name)}`;
    case 'temporary':
      return typed('a temporary', 'a temporary');
    case 'heap':
      return typed('an allocated', 'an allocation');
    case 'static':
      return name === '' ? 'a static object' : `the static ${quoted(name)}`;
    case 'literal':
      return 'a string literal';
    case 'element':
      return name === '' ? 'an element of a container' : `an element of ${quoted(name)}`;
    case 'unknown':
      return name === '' ? 'an object' : `the object of ${quoted(name)}`;
  }
}

const LABELS: Readonly<Record<Action, string>> = {
  read: 'used here',
  write: 'written here',
  call: 'used here',
  dereference: 'dereferenced here',
  pass: 'used here',
  return: 'returned here',
  keep: 'kept here',
  release: 'released here',
};

export function labelFor({ action, steps }: LifetimeEvent): string {
  const use = steps.findLast(({ happening }) => happening === 'used');
  return use && use.depth > 0 ? LABELS[action].replace('here', 'in a call from here') : LABELS[action];
}
