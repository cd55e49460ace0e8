import { deepEqual, equal, ok } from "node:assert/strict";
import m, * as named from "./out/m.mjs";
import { check, collect, throws } from "./support.mjs";

check("enums", () => {
  deepEqual({ ...m.Suit }, { Clubs: -1, Hearts: 4 });
  equal(m.Suit[m.same_suit(m.Suit.Clubs)], "Clubs");
  equal(m.same_wide(m.Wide.High), 2n ** 63n);
  equal(named.Answer, 42);
  throws(() => m.same_suit(128), RangeError, /suit must be an integer from -128 to 127, not 128/);
});

check("the arguments choose the overload", () => {
  const values = [1, 2 ** 40, 1n, 0.5, 2 ** 60, true, "a", [1], [0.5], new Float64Array(1)];
  deepEqual(
    values.map((value) => m.pick(value)).join(),
    "int,long long,long long,double,double,bool,string,ints,doubles,doubles",
  );
  deepEqual([m.scaled(4), m.scaled(4, 3)], [8, 12]);
  throws(() => m.scaled(), TypeError, /scaled does not take 0 arguments. It takes \(value: int/);
  throws(() => m.pick({}), TypeError, /It takes .* or /);
  throws(() => m.pick(2n ** 63n), RangeError, /must be an integer from/);
});

check("no number is cut or wrapped", () => {
  equal(m.next(2n ** 63n - 2n), 2n ** 63n - 1n);
  equal(m.mixed(-1, 65535, 2 ** 32 - 1, 1n, -1, 1, -1, 1), 2 ** 32 + 65534);
  equal(m.byte(255), 255);
  for (const value of [256, -1, 1.5, NaN, 256n])
    throws(() => m.byte(value), RangeError, /0 to 255/);
  for (const value of ["1", null, true]) throws(() => m.byte(value), TypeError, /an integer/);
  throws(() => m.same_wide(2 ** 60), RangeError, /must be a bigint/);
  throws(() => m.single(1e39), RangeError, /range of a float/);
  deepEqual([m.find("ab", "b"), m.find("ab", "c")], [1, 2n ** 64n - 1n]);
  deepEqual([m.after("a"), m.after("\xe8")], ["b", "\xe9"]);
  throws(() => m.after("ab"), RangeError, /one character/);
  throws(() => m.precise(), TypeError, /long double/);
});

check("strings", () => {
  for (const text of ["", "a\0b", "żółw 🐢", "x".repeat(3e6)]) equal(m.echo(text), text);
  equal(m.echo(Buffer.of(0x61, 0xff)), "a\udcff");
  equal(m.find(m.echo(Buffer.of(0x61, 0xff)), "\xff"), 1);
  deepEqual([m.maybe("a"), m.maybe(null), m.maybe()], ["a", null, null]);
  throws(() => m.maybe("a\0b"), RangeError, /NUL/);
  throws(() => m.echo(null), TypeError, /echo: text must be a string, not null/);
  deepEqual([m.head("a\0bc", 3), m.head("é")], ["a\0b", "é"]);
  throws(() => m.head("abc", 4), RangeError, /text has 3 bytes, and needs 4/);
});

check("optionals and outputs", () => {
  deepEqual([m.nick(0), m.nick(null), m.nick(undefined)], ["#0", null, null]);
  deepEqual([m.toggle(null), m.toggle(2)], [1, null]);
  deepEqual(m.shout("hi"), [true, "hi!"]);
  deepEqual(m.split(47), [true, 7, 4]);
});

check("plain structs", () => {
  const point = new m.Point();
  point.move(1);
  deepEqual({ ...point }, { x: 2, y: 3 });
  equal(new m.Point({ x: 4, y: 5 }).sum(), 9);
  ok(m.Point.origin() instanceof m.Point);
  deepEqual([m.kind(point), m.kind(new m.Size())], ["point", "size"]);
  const grid = [
    [1, 2],
    [3, 4],
  ];
  const sprite = { suit: m.Suit.Hearts, at: point, grid, label: "four" };
  m.flip(sprite);
  deepEqual(
    [sprite.suit, sprite.at.x, sprite.grid.flat(), sprite.label],
    [4, -2, [1, 2, 9, 4], "Xour"],
  );
  throws(() => m.flip({ ...sprite, at: { x: 1 } }), TypeError, /sprite.at.y must be a number/);
  throws(() => m.flip({ ...sprite, grid: [[1, 2]] }), RangeError, /an array of 2/);
  throws(() => m.flip({ ...sprite, label: "seven" }), RangeError, /at most 4 bytes/);
});

check("C++ reads no further than an array goes", () => {
  deepEqual(
    [m.dot([1, 2], new Float64Array([3, 4])), m.dot([1, 2], [3], 1), m.dot([], [])],
    [11, 3, 0],
  );
  throws(() => m.dot([1, 2], [3]), RangeError, /b has 1 items, and needs 2/);
  throws(() => m.dot([1], [3], -1), RangeError, /negative/);
  equal(m.trace([1, 2, 3, 4], 2), 5);
  throws(() => m.trace([1, 2, 3], 2), RangeError, /needs 4/);
  throws(() => m.trace([1], 65536), RangeError, /needs 4294967296/);
  throws(() => m.odd_length([1]), TypeError, /cannot work out the length of cells/);
  equal(m.join(["a", "é", "c"]), "aéc");
});

check("arrays that C++ writes", () => {
  const [list, typed] = [[1, 2], Int32Array.of(0, 3, 4)];
  m.negate(list);
  m.negate(typed.subarray(1), 1);
  deepEqual([...list, ...typed], [-1, -2, 0, -3, 4]);
  throws(() => m.negate(new Uint8Array(4)), TypeError, /typed array of int/);
  deepEqual([m.iota(3), m.iota(0), m.spell(8), m.spell(2)], [[0, 1, 2], [], "abc", "ab"]);
});

check("an array that C++ keeps lasts as long as the object", async () => {
  const window = new m.Window();
  const memory = new WeakRef(new Int32Array(5000).fill(7));
  window.show(memory.deref());
  await collect();
  ok(memory.deref());
  equal(window.last(), 7);
  window.dispose();
});

check("containers", () => {
  const table = new Map([["a", [new m.Point(), m.Point.origin()]]]);
  deepEqual(m.same_table(table), table);
  const [words, seen] = [["some"], new Set([9])];
  m.grow(words, seen);
  deepEqual([...words, ...seen], ["some", "more", 7, 9]);
  deepEqual(m.swapped([1, "a"]), ["a", 1]);
  deepEqual(m.inverted([true, false]), [false, true]);
  equal(m.last([1, 2, 3]), 3);
  throws(() => m.last([1, 2]), RangeError, /an array of 3/);
  throws(() => m.grow(["a", 1], seen), TypeError, /words\[1\] must be a string/);
  equal(m.live_handles(), 0);
});

check("variables and namespaces", () => {
  m.level += 1;
  m.inner.most.depth = 5;
  deepEqual([m.level, named.inner.most.depth, named.ratio], [4, 5, 0.5]);
  ok(!("level" in named));
  throws(() => (m.ratio = 1), TypeError, /read-only/);
});

check("names that JavaScript has a use for", () => {
  deepEqual([m.inner.most.function(3, 1), named.debugger(), named.then_()], [2, 1, 2]);
  const map = new m.Map();
  deepEqual([map.dispose_(), map.constructor_(), map.__proto__()], [1, 2, 3]);
  deepEqual([m.Map.name(), m.Map.prototype_(), m.Map.length], [4, 5, 7]);
  deepEqual([m.Map.Mode.Round, m.Map.Zoom, new m.Map.Tile().id()], [1, 5, 6]);
  const [tank, gauge] = [new m.Tank(), new m.Gauge()];
  deepEqual([tank.level(), tank.level_, gauge.level(), gauge.level_], [1, 2, 3, 4]);
  ok(new m.Pixel().channels instanceof m.Pixel.channels_struct);
  deepEqual([new m.stat().path, m.stat_(0)], ["", 9]);
});
