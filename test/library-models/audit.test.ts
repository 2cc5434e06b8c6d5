import { beforeAll, describe, expect, test } from 'vitest';
import { clangMeets } from '../cases/toolchain.js';
import { EXHAUSTIVE } from '../support/exhaustive.js';
import { audit, describeSequence, STD, type Audited } from './audit.js';
import { CONTRACTS, KEYED_CONTAINERS, mapSubject } from './keyed-containers.js';
import { SEQUENCE_CONTAINERS, vectorSubject } from './sequence-containers.js';
import { generateSequences, type Mode } from './sequences.js';
import { SMART_POINTERS } from './smart-pointers.js';
import { STRING } from './strings.js';
import type { Subject } from './world.js';

const STANDARD = [...SEQUENCE_CONTAINERS, ...KEYED_CONTAINERS, STRING, SMART_POINTERS];

const THIRD_PARTY: Subject[] = [
  vectorSubject('boost::container::small_vector<int, 6>', 'boost/container/small_vector.hpp', 6),
  mapSubject('boost::container::flat_map<int, int>', 'boost/container/flat_map.hpp', CONTRACTS.sorted),
  {
    ...mapSubject('absl::btree_map<int, int>', 'absl/container/btree_map.h', CONTRACTS.btree),
    linkFlags: ['-Wl,--no-as-needed', '-labsl_raw_logging_internal'],
  },
];

/** Where the contents are unknown, outlive cannot always tell which element an operation means. */
const LEAST_RECALL: Record<Mode, number> = { local: 1, given: 0.9 };

function expectAgreement(subjects: readonly Subject[], seed: number, count: number): void {
  let sequences: Audited[] = [];
  beforeAll(async () => {
    sequences = await audit(subjects, seed, count);
  });

  test('the library runs clean what the standard keeps valid', () => {
    expect(sequences.filter(({ isValid, isCaught }) => isValid && isCaught).map(describeSequence)).toEqual([]);
  });

  test('what the standard keeps valid is never reported', () => {
    const valid = sequences.filter(({ isValid }) => isValid);
    expect(new Set(valid.map(({ subject }) => subject)).size).toBe(subjects.length);
    expect(valid.filter(({ findings }) => findings.length > 0).map(describeSequence)).toEqual([]);
  });

  test.for(['local', 'given'] as const)('what the witness catches on %s objects is reported', (mode) => {
    const caught = sequences.filter((sequence) => sequence.mode === mode && sequence.isCaught);
    const missed = caught.filter(({ findings }) => findings.length === 0).map(describeSequence);
    expect(caught.length).toBeGreaterThan(sequences.length / 20);
    expect(1 - missed.length / caught.length, missed.join('\n\n')).toBeGreaterThanOrEqual(LEAST_RECALL[mode]);
  });
}

test('a seed decides the sequences', () => {
  expect(generateSequences(STANDARD, 7, 3)).toEqual(generateSequences(STANDARD, 7, 3));
  expect(generateSequences(STANDARD, 7, 3)).not.toEqual(generateSequences(STANDARD, 8, 3));
});

describe('a few sequences on the standard library', () => expectAgreement(STANDARD, 1, 15));

describe('many sequences on the standard library', EXHAUSTIVE, () => expectAgreement(STANDARD, 1, 40));

const hasLibraries = await clangMeets(
  THIRD_PARTY.map(({ headers }) => `__has_include(<${headers.join()}>)`).join(' && '),
  STD,
);

describe.runIf(hasLibraries)('sequences on Boost and Abseil', EXHAUSTIVE, () => expectAgreement(THIRD_PARTY, 1, 25));
