import assert, { deepEqual, equal, ok } from "node:assert/strict";
import m from "./out/m.mjs";
import { check, collect, throws } from "./support.mjs";

check("a result has its most derived class, with the members of every base", () => {
  const toy = m.make_toy();
  equal(toy.constructor, m.Toy);
  ok(toy instanceof m.Named && toy instanceof m.Priced && !(new m.Named() instanceof m.Toy));
  deepEqual([toy.price(), m.price_of(toy), m.price_of(null), m.Toy.tax()], [30, 30, -1, 20]);
  deepEqual([toy.greet(2), toy.greet("you"), toy.tag], [2, "nobody greets you", "toy"]);
  deepEqual([m.which(toy), m.which(new m.Named())], ["toy", 1]);
  equal(m.crowd()[0].price(), 30);
});

check("one handle is one object", () => {
  const toy = new m.Toy();
  equal(toy.self(), toy);
  equal(m.live_handles(), 1);
});

check("fields", () => {
  const map = new m.Map();
  map.marks = [1, 2];
  deepEqual([map.marks, map.fixed], [[1, 2], 8]);
  throws(() => (map.fixed = 1), TypeError, /Map.fixed is read-only/);
  const { tile } = map;
  equal(map.tile, tile);
  map.dispose();
  equal(tile.id(), 6);
});

check("dispose and collection both destroy", async () => {
  const before = m.alive;
  const [first, second] = [new m.Named(), new m.Named()];
  first.dispose();
  first.dispose();
  second[Symbol.dispose]();
  equal(m.alive, before);
  assert.throws(() => first.id(), { status: "GONE", message: /Named.id: .* disposed/ });
  assert.throws(() => m.touch(second), { status: "GONE" });
  equal(new m.Named().id(), 1);
  await collect(() => m.alive === before);
});

check("dispose waits for a call that is using the object", () => {
  const [before, named] = [m.alive, new m.Named()];
  equal(
    named.during(() => named.dispose()),
    before + 1,
  );
  equal(m.alive, before);
});

check("an object that C++ took is gone", () => {
  const named = new m.Named();
  m.consume(named);
  assert.throws(() => named.id(), { status: "GONE", type: "" });
});

check("a wrong or const object is refused", () => {
  throws(() => m.price_of(new m.Named()), TypeError, /priced must be a Priced/);
  throws(() => m.touch(null), TypeError, /must be a Named, not null/);
  throws(() => m.Named.prototype.id.call({}), TypeError, /this must be a Named/);
  throws(() => (m.fixture().name = "x"), TypeError, /const/);
  deepEqual([m.touch(new m.Named()), m.touch(m.fixture())], ["changed", "read"]);
});

check("operators", () => {
  const row = new m.Row();
  row.op_index_set(1, 5);
  deepEqual([row.op_index(1), [...row], `${row}`], [5, [1, 5], "row of 2"]);
  equal(row.op_eq(new m.Row()), false);
  assert.throws(() => row.op_index(2), { status: "RANGE" });
});

check("a C++ exception is an Error with its type", () => {
  throws(() => m.fail(false), Error, /^too far$/);
  assert.throws(() => m.fail(false), { type: "std::out_of_range", status: "RANGE" });
  assert.throws(
    () => m.fail(true),
    ({ type, cause }) => type === "corners::Jam" && cause instanceof m.Jam && cause.tray() === 2,
  );
});
