import assert, { deepEqual, equal, ok } from "node:assert/strict";
import { setImmediate } from "node:timers/promises";
import m from "./out/m.mjs";
import { check, collect, throws } from "./support.mjs";

check("functions go both ways", () => {
  deepEqual([m.apply((value) => value * 2, 4), m.apply(null, 4)], [8, -1]);
  const add = m.adder(3);
  deepEqual([add(1), m.apply(add, 2)], [4, 5]);
  add.dispose();
  assert.throws(() => add(1), { status: "GONE" });
  throws(() => m.apply(() => "1", 1), TypeError, /the result must be an integer/);
});

check("there can be more callbacks than koffi has slots, and each is freed", async () => {
  for (let index = 0; index < 10000; index++)
    equal(
      m.apply(() => index, 0),
      index,
    );
  const step = new WeakRef(() => 1);
  m.remember(step.deref());
  await collect();
  ok(step.deref());
  m.remember(null);
  await collect(() => step.deref() === undefined);
});

check("an exception passes through C++ as itself", () => {
  for (const thrown of [new SyntaxError("mine"), undefined, Object.create(null)]) {
    const step = () => {
      throw thrown;
    };
    assert.throws(
      () => m.apply(() => m.apply(step, 0), 0),
      (caught) => caught === thrown,
    );
  }
  equal(
    m.swallow(() => assert.fail("seen by C++")),
    "seen by C++",
  );
  equal(m.live_handles(), 0);
});

check("a callback changes its arguments", () => {
  const work = (list, point, count) => {
    list.push(100);
    point.x = 20;
    return ["sum ", count + 1];
  };
  equal(m.edit(work), "sum 126");
  throws(() => m.edit(() => "alone"), TypeError, /an array of 2/);
});

check("a callback gives an object away", () => {
  const toy = new m.Toy();
  const make = (...given) => {
    deepEqual(given, ["toy", null]);
    return toy;
  };
  equal(m.order(make), 30);
  assert.throws(() => toy.price(), { status: "GONE" });
});

check("what a callback was lent is gone afterwards", () => {
  let kept;
  m.visit((named) => equal((kept = named).id(), 1));
  assert.throws(() => kept.id(), { status: "GONE" });
});

check("a call from another thread runs in the event loop", async () => {
  let seen;
  const worker = new m.Worker((value) => (seen = value) + 1);
  while (seen === undefined) await setImmediate();
  equal(worker.wait(), 21);
});

class Basin extends m.Sink {
  title() {
    return `basin ${this.base()}`;
  }
  weigh(grams) {
    return 2 * super.weigh(grams);
  }
  fill(count) {
    return [count, 7];
  }
  drain(values, count) {
    return values[0] * 100 + super.drain(values, count);
  }
}

check("a subclass overrides, for as long as C++ has the object", async () => {
  const plant = new m.Plant();
  plant.own(new Basin(10));
  await collect();
  deepEqual([plant.run(), plant.pump()], ["basin 10 30", 207]);
  const basin = new Basin(1);
  plant.share(basin);
  basin.dispose();
  equal(plant.run(), "basin 1 12");
});

check("a subclass that C++ never saw is collected", () => {
  equal(new Basin(1).weigh(1), 4);
});

check("a pure virtual method needs an override", () => {
  throws(() => new m.Sink(1), TypeError, /only for subclassing/);
  class Hasty extends m.Sink {
    title() {
      return super.title();
    }
  }
  throws(() => new Hasty(1).title(), Error, /Sink.title is pure virtual/);
});
