/** `unique_ptr`, `shared_ptr` and `weak_ptr`: an object lives while one of them owns it. */
import { step, World, type Element, type StepMaker, type Subject } from './world.js';

function hold(world: World, name: string, elements: readonly Element[]): true {
  const before = world.at(name).elements;
  world.at(name).elements = [...elements];
  return world.end(before.filter((each) => !world.isHeld(each)));
}

const fixed =
  (code: string, apply: (world: World) => boolean): StepMaker =>
  () =>
    step(code, apply);
const copy =
  (to: string, from: string) =>
  (world: World): true =>
    hold(world, to, world.at(from).elements);
const move =
  (to: string, from: string) =>
  (world: World): true =>
    copy(to, from)(world) && hold(world, from, []);
const renew =
  (name: string) =>
  (world: World): true =>
    hold(world, name, world.make(0));
const swap =
  (first: string, second: string) =>
  (world: World): true =>
    move('spare', first)(world) && move(first, second)(world) && move(second, 'spare')(world);

const DECLARATIONS =
  'auto u = std::make_unique<int>(1), v = std::make_unique<int>(2); auto s = std::make_shared<int>(3), t = std::make_shared<int>(4);';

const owners = (): World => new World().fill('u', [1]).fill('v', [2]).fill('s', [3]).fill('t', [4]);

function sharedOwners(): World {
  const world = owners();
  copy('t', 's')(world);
  return world;
}

export const SMART_POINTERS: Subject = {
  name: 'smart pointers',
  headers: ['memory'],
  parameters: 'std::unique_ptr<int>& u, std::unique_ptr<int>& v, std::shared_ptr<int>& s, std::shared_ptr<int>& t',
  args: 'u, v, s, t',
  inputs: [
    { code: DECLARATIONS, world: owners },
    { code: `${DECLARATIONS} t = s;`, world: sharedOwners },
  ],
  changes: [
    ...['u', 'v', 's', 't'].map((name) => fixed(`${name}.reset();`, (world) => hold(world, name, []))),
    fixed('u = nullptr;', (world) => hold(world, 'u', [])),
    fixed('u.reset(new int(7));', renew('u')),
    fixed('s = std::make_shared<int>(7);', renew('s')),
    fixed('v = std::move(u); u.reset();', move('v', 'u')),
    fixed('v.reset(u.release());', move('v', 'u')),
    fixed('s = std::move(u); u.reset();', move('s', 'u')),
    fixed('t = std::move(s); s.reset();', move('t', 's')),
    fixed('t = s;', copy('t', 's')),
    fixed('s = t;', copy('s', 't')),
    fixed('t = std::weak_ptr<int>(s).lock();', copy('t', 's')),
    fixed('t = std::shared_ptr<int>(s, s.get());', copy('t', 's')),
    fixed('t = std::const_pointer_cast<int>(s);', copy('t', 's')),
    fixed('u.swap(v);', swap('u', 'v')),
    fixed('std::swap(s, t);', swap('s', 't')),
    fixed('std::exchange(u, nullptr);', (world) => hold(world, 'u', [])),
    fixed('{ auto kept = s; s.reset(); s = kept; }', () => true),
    fixed('{ std::weak_ptr<int> weak = s; s.reset(); }', (world) => hold(world, 's', [])),
  ],
  borrows: ['u', 's'].map((name) =>
    fixed(`int* borrow = ${name}.get();`, (world) => world.lend(world.at(name).elements[0], false)),
  ),
  use: '*borrow',
};
