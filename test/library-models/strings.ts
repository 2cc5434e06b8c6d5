/** `std::string`: any member that may change it may end every borrow, and no other does. */
import { range, step, twoContainers, type StepMaker, type Subject } from './world.js';

const CHANGES = [
  'c += "a text that is too long for the room that it has, whatever that is";',
  "c.push_back('x');",
  'c.append(d);',
  'c.insert(1, "xy");',
  'c.replace(0, 1, d);',
  'c.erase(1, 1);',
  "c.resize(200, 'x');",
  'c.reserve(300);',
  'c.shrink_to_fit();',
  'c = d;',
  'c = c + d;',
  "c.assign(100, 'x');",
  'c.swap(d);',
  '{ std::string other = std::move(c); } c = "short";',
  "{ std::istringstream in(std::string(400, 'x')); std::getline(in, c); }",
  "std::fill_n(std::back_inserter(c), 100, 'x');",
];

const NO_CHANGES = [
  "c[0] = 'x';",
  'c.at(0) = c.back();',
  "*c.begin() = 'x';",
  'std::reverse(c.begin(), c.end());',
  "observe(static_cast<int>(c.find('x')));",
  'observe(c.substr(0, 1)[0]);',
  'observe(c.compare(d));',
  'd = c;',
  'd += c;',
  '{ char first; c.copy(&first, 1); observe(first); }',
  '{ std::ostringstream out; out << c; }',
];

const BORROWS = ['c.c_str()', 'c.data()', '&c[0]', 'c.begin()', 'std::string_view(c).data()'];

const SHORTEST = 2;

export const STRING: Subject = {
  ...twoContainers(
    'std::string',
    [range(40), range(8)],
    (name, keys) => `std::string ${name}(${keys.length + SHORTEST}, 'a');`,
  ),
  headers: ['string', 'string_view', 'sstream'],
  changes: [
    ...CHANGES.map(
      (code): StepMaker =>
        () =>
          step(code, (world) => world.end(world.at('c').elements)),
    ),
    ...NO_CHANGES.map(
      (code): StepMaker =>
        () =>
          step(code, () => true),
    ),
  ],
  borrows: BORROWS.map(
    (code): StepMaker =>
      () =>
        step(`auto borrow = ${code};`, (world) => world.lend(world.at('c').elements[0], false)),
  ),
  use: '*borrow',
};
