/** Vectors, deques, lists and the adaptors. */
import { range, step, twoContainers, wholeChanges, type StepMaker, type Subject, type World } from './world.js';

const CONTENTS = [range(4), range(5), range(20)];

/** Replaces `removed` elements of `c` at an index with `added` new ones. False where it has no such elements. */
type Edit = (world: World, at: number, removed: number, added: number) => boolean;

function editing(rule: (world: World, at: number, removed: number, added: number) => void): Edit {
  return (world, at, removed, added) => {
    const { elements } = world.at('c');
    if (at < 0 || at + removed > elements.length) return false;
    if (removed + added > 0) rule(world, at, removed, added);
    return world.end(elements.splice(at, removed, ...world.make(...range(added))));
  };
}

function editVector(inline: number): Edit {
  return editing((world, at, removed, added) => {
    const c = world.at('c');
    const size = c.elements.length + added - removed;
    world.end(c.elements.slice(size > Math.max(c.capacity, inline) ? 0 : at));
    c.capacity = Math.max(c.capacity, size);
  });
}

const editDeque = editing((world, at, removed, added) => {
  const { elements } = world.at('c');
  if (at > 0 && at + removed < elements.length) world.end(elements);
  else if (added > 0) world.end(elements, 'iterators');
});

const editList = editing(() => undefined);

const sizeOf = (world: World): number => world.at('c').elements.length;
const position = (index: number, name = 'c'): string =>
  index === 0 ? `${name}.begin()` : `std::next(${name}.begin(), ${index})`;

function withNumber(sides: number, make: (number: number) => ReturnType<StepMaker>): StepMaker {
  return (dice) => make(dice(sides));
}

function commonChanges(edit: Edit): StepMaker[] {
  return [
    (dice) => step(dice(2) ? 'c.push_back(7);' : 'c.emplace_back(7);', (world) => edit(world, sizeOf(world), 0, 1)),
    () => step('c.pop_back();', (world) => edit(world, sizeOf(world) - 1, 1, 0)),
    withNumber(3, (at) => step(`c.insert(${position(at)}, 7);`, (world) => edit(world, at, 0, 1))),
    () => step('c.insert(c.end(), {7, 8});', (world) => edit(world, sizeOf(world), 0, 2)),
    withNumber(3, (at) => step(`c.erase(${position(at)});`, (world) => edit(world, at, 1, 0))),
    withNumber(2, (at) => step(`c.erase(${position(at)}, ${position(at + 2)});`, (world) => edit(world, at, 2, 0))),
    withNumber(7, (size) =>
      step(`c.resize(${size});`, (world) => {
        const now = sizeOf(world);
        return edit(world, Math.min(size, now), Math.max(now - size, 0), Math.max(size - now, 0));
      }),
    ),
    () => step('c.assign(3, 7);', (world) => edit(world, 0, sizeOf(world), 3)),
    () =>
      step('std::copy(d.begin(), d.end(), std::back_inserter(c));', (world) =>
        edit(world, sizeOf(world), 0, world.at('d').elements.length),
      ),
    () => step('std::fill(c.begin(), c.end(), 7);', () => true),
    () => step('observe(static_cast<int>(std::count(c.begin(), c.end(), 7)));', () => true),
  ];
}

function frontChanges(edit: Edit): StepMaker[] {
  return [
    () => step('c.push_front(7);', (world) => edit(world, 0, 0, 1)),
    () => step('c.pop_front();', (world) => edit(world, 0, 1, 0)),
  ];
}

const iteratorBorrow = withNumber(3, (at) =>
  step(`auto borrow = ${position(at)};`, (world) => world.lend(world.at('c').elements[at], true)),
);

const pointerBorrow =
  (member: string, at: number): StepMaker =>
  () =>
    step(`const int* borrow = &c.${member}();`, (world) => world.lend(world.at('c').elements.at(at), false));

const BORROWS = [iteratorBorrow, iteratorBorrow, pointerBorrow('front', 0), pointerBorrow('back', -1)];

function subject(type: string, header: string, changes: readonly StepMaker[], borrows = BORROWS): Subject {
  const declare = (name: string, keys: readonly number[]): string => `${type} ${name}{${keys.join(', ')}};`;
  return { ...twoContainers(type, CONTENTS, declare), headers: [header], changes, borrows, use: '*borrow' };
}

export function vectorSubject(type: string, header: string, inline = 0): Subject {
  const reserve = withNumber(3, (extra) =>
    step(`c.reserve(c.size() + ${extra + 1});`, (world) => {
      const c = world.at('c');
      const wanted = c.elements.length + extra + 1;
      if (wanted > Math.max(c.capacity, inline)) world.end(c.elements);
      c.capacity = Math.max(c.capacity, wanted);
      return true;
    }),
  );
  const shrink: StepMaker = () =>
    step('c.shrink_to_fit();', (world) => {
      world.at('c').capacity = sizeOf(world);
      return world.end(world.at('c').elements);
    });
  const tested: StepMaker = () => step('if (c.size() < c.capacity()) { c.push_back(7); c.pop_back(); }', () => true);
  // After a swap or `shrink_to_fit`, Boost's `small_vector` may have a block that is smaller than its inline room.
  const changes = inline === 0 ? [...wholeChanges(), reserve, reserve, tested, shrink] : [reserve, tested];
  return subject(type, header, [...commonChanges(editVector(inline)), ...changes]);
}

const moveToFront = (world: World, to: string, at: number, count: number): boolean => {
  const taken = world.at('c').elements.splice(at, count);
  world.at(to).elements.unshift(...taken);
  return taken.length === count;
};

const REORDERINGS: StepMaker[] = [
  () => step('c.reverse();', (world) => world.at('c').elements.reverse().length >= 0),
  () => step('d.reverse();', (world) => world.at('d').elements.reverse().length >= 0),
];

const LIST_CHANGES: StepMaker[] = [
  ...REORDERINGS,
  () => step('d.splice(d.begin(), c);', (world) => moveToFront(world, 'd', 0, sizeOf(world))),
  withNumber(3, (at) => step(`d.splice(d.begin(), c, ${position(at)});`, (world) => moveToFront(world, 'd', at, 1))),
  withNumber(3, (at) => step(`c.splice(c.begin(), c, ${position(at)});`, (world) => moveToFront(world, 'c', at, 1))),
  () => step(`d.splice(d.begin(), c, c.begin(), ${position(2)});`, (world) => moveToFront(world, 'd', 0, 2)),
  () =>
    step(
      'd.pop_front();',
      (world) => world.at('d').elements.length > 0 && world.end(world.at('d').elements.splice(0, 1)),
    ),
];

const before = (index: number): string => (index === 0 ? 'c.before_begin()' : position(index - 1));

const FORWARD_LIST_CHANGES: StepMaker[] = [
  ...REORDERINGS,
  withNumber(3, (at) => step(`c.insert_after(${before(at)}, 7);`, (world) => editList(world, at, 0, 1))),
  withNumber(3, (at) => step(`c.erase_after(${before(at)});`, (world) => editList(world, at, 1, 0))),
  withNumber(3, (at) =>
    step(`d.splice_after(d.before_begin(), c, ${before(at)});`, (world) => moveToFront(world, 'd', at, 1)),
  ),
];

/** A heap's new elements are its least, so that its top stays the last one. */
function adaptor(type: string, header: string, edit: Edit, takes: 'front' | 'top'): Subject {
  const isHeap = type.includes('priority');
  const declare = (name: string, keys: readonly number[]): string =>
    `${type} ${name}; ${keys.map((key) => `${name}.push(${key});`).join(' ')}`;
  const push: StepMaker = () =>
    step('c.push(-1);', (world) => {
      const { elements } = world.at('c');
      const isDone = edit(world, elements.length, 0, 1);
      if (isHeap) elements.unshift(...elements.splice(-1));
      return isDone;
    });
  const pop: StepMaker = () =>
    step('c.pop();', (world) => edit(world, takes === 'front' ? 0 : sizeOf(world) - 1, 1, 0));
  return {
    ...twoContainers(type, CONTENTS, declare),
    headers: [header, 'vector'],
    changes: [push, pop, () => step('d.push(-1);', () => true)],
    borrows: [pointerBorrow(takes, takes === 'front' ? 0 : -1)],
    use: '*borrow',
  };
}

export const SEQUENCE_CONTAINERS: readonly Subject[] = [
  vectorSubject('std::vector<int>', 'vector'),
  subject('std::deque<int>', 'deque', [...commonChanges(editDeque), ...frontChanges(editDeque), ...wholeChanges()]),
  subject('std::list<int>', 'list', [
    ...commonChanges(editList),
    ...frontChanges(editList),
    ...wholeChanges(),
    ...LIST_CHANGES,
  ]),
  subject(
    'std::forward_list<int>',
    'forward_list',
    [...frontChanges(editList), ...wholeChanges(), ...FORWARD_LIST_CHANGES],
    BORROWS.slice(1, 3),
  ),
  adaptor('std::queue<int>', 'queue', editDeque, 'front'),
  adaptor('std::stack<int>', 'stack', editDeque, 'top'),
  adaptor('std::stack<int, std::vector<int>>', 'stack', editVector(0), 'top'),
  adaptor('std::priority_queue<int>', 'queue', editVector(0), 'top'),
];
