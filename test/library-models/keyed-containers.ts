/** Maps: ordered, hashed and flat. */
import {
  range,
  step,
  twoContainers,
  wholeChanges,
  type Element,
  type StepMaker,
  type Subject,
  type World,
} from './world.js';

/** Each key that the steps name is in one of these, and missing from another. */
const CONTENTS = [[0, 2, 4], range(20), [30, 31]];
const KEYS = 6;

/** What a map's contract says of the other elements when one comes or goes at an index. */
interface Contract {
  readonly inserted: (world: World, name: string, at: number) => void;
  readonly erased: (world: World, at: number) => void;
  readonly reserved?: (world: World) => void;
  readonly hasNodes: boolean;
}

const isOverfull = (world: World, name: string): boolean => world.at(name).elements.length > world.at(name).capacity;

export const CONTRACTS = {
  tree: { inserted: () => undefined, erased: () => undefined, hasNodes: true },
  buckets: {
    inserted: (world, name) => isOverfull(world, name) && world.end(world.at(name).elements, 'iterators'),
    erased: () => undefined,
    reserved: (world) => world.end(world.at('c').elements, 'iterators'),
    hasNodes: true,
  },
  sorted: {
    inserted: (world, name, at) => world.end(world.at(name).elements.slice(isOverfull(world, name) ? 0 : at)),
    erased: (world, at) => world.end(world.at('c').elements.slice(at)),
    reserved: (world) => world.end(world.at('c').elements),
    hasNodes: false,
  },
  btree: {
    inserted: (world, name) => world.end(world.at(name).elements),
    erased: (world) => world.end(world.at('c').elements),
    hasNodes: false,
  },
} satisfies Record<string, Contract>;

const find = (world: World, name: string, key: number): Element | undefined =>
  world.at(name).elements.find((each) => each.key === key);

export function mapSubject(type: string, header: string, contract: Contract): Subject {
  const add = (world: World, name: string, element: Element): true => {
    const holder = world.at(name);
    if (find(world, name, element.key)) return true;
    holder.elements = [...holder.elements, element].sort((a, b) => a.key - b.key);
    contract.inserted(world, name, holder.elements.indexOf(element));
    holder.capacity = Math.max(holder.capacity, holder.elements.length);
    return true;
  };
  const insert = (world: World, key: number): boolean => world.make(key).every((element) => add(world, 'c', element));
  const take = (world: World, key: number): Element[] => {
    const at = world.at('c').elements.findIndex((each) => each.key === key);
    if (at >= 0) contract.erased(world, at);
    return at < 0 ? [] : world.at('c').elements.splice(at, 1);
  };
  const withKey =
    (code: (key: number) => string, apply: (world: World, key: number) => boolean): StepMaker =>
    (dice) => {
      const key = dice(KEYS);
      return step(code(key), (world) => apply(world, key));
    };
  const erase = (world: World, key: number): boolean => world.end(take(world, key));
  const passOn = (world: World, key: number): boolean =>
    take(world, key).every((element) =>
      find(world, 'd', key) ? world.end([element]) : world.end([element], 'iterators') && add(world, 'd', element),
    );
  const nodeChanges: StepMaker[] = [
    withKey((key) => `c.extract(${key});`, erase),
    withKey((key) => `d.insert(c.extract(${key}));`, passOn),
    () =>
      step('d.merge(c);', (world) => {
        for (const element of world.at('c').elements.filter(({ key }) => !find(world, 'd', key))) {
          take(world, element.key);
          add(world, 'd', element);
        }
        return !contract.reserved || world.end(world.at('d').elements, 'iterators');
      }),
  ];
  const reserve: StepMaker = () =>
    step('c.reserve(c.size() + 2);', (world) => {
      contract.reserved?.(world);
      world.at('c').capacity = world.at('c').elements.length + 2;
      return true;
    });
  const lend =
    (isIterator: boolean) =>
    (world: World, key: number): boolean =>
      insert(world, key) && world.lend(find(world, 'c', key), isIterator);
  const declare = (name: string, keys: readonly number[]): string =>
    `${type} ${name}{${keys.map((key) => `{${key}, 0}`).join(', ')}};`;
  return {
    ...twoContainers(type, CONTENTS, declare),
    headers: [header],
    changes: [
      withKey((key) => `c[${key}] = 7;`, insert),
      withKey((key) => `c.emplace(${key}, 7);`, insert),
      withKey((key) => `c.insert(std::make_pair(${key}, 7));`, insert),
      withKey((key) => `c.insert_or_assign(${key}, 7);`, insert),
      withKey((key) => `c.erase(${key});`, erase),
      withKey((key) => `if (auto it = c.find(${key}); it != c.end()) c.erase(it);`, erase),
      withKey(
        (key) => `if (c.count(${key})) c[${key}] = 7;`,
        () => true,
      ),
      () => step('for (auto& entry : c) c.insert_or_assign(entry.first, 7);', () => true),
      ...wholeChanges(),
      ...(contract.hasNodes ? nodeChanges : []),
      ...(contract.reserved ? [reserve, reserve] : []),
    ],
    borrows: [
      withKey((key) => `auto borrow = c.try_emplace(${key}, 7).first;`, lend(true)),
      withKey((key) => `auto* borrow = &*c.try_emplace(${key}, 7).first;`, lend(false)),
    ],
    use: 'borrow->second',
  };
}

export const KEYED_CONTAINERS: readonly Subject[] = [
  mapSubject('std::map<int, int>', 'map', CONTRACTS.tree),
  mapSubject('std::unordered_map<int, int>', 'unordered_map', CONTRACTS.buckets),
];
