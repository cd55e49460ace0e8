// Only compiled. Each `@ts-expect-error` is itself an error if the line under it passes.
import m, { Map as Chart, Named, Point, Priced, Sink, Suit, Toy, Wide, inner } from "./out/m.mjs";
import * as named from "./out/m.mjs";

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function is<Expected>(): <Given>(
  value: Given,
  ...proof: Same<Given, Expected> extends true ? [] : [never]
) => void;

const toy = new Toy();
const bases: [Named, Priced] = [toy, toy];
is<number>()(toy.price() + toy.greet(1) + Toy.tax());
is<string>()(toy.greet("you"));
is<string>()(m.which(toy));
is<number>()(m.which(bases[0]));
is<Priced | null>()(m.make_toy());
is<Suit>()(m.same_suit(Suit.Clubs));
is<bigint>()(m.same_wide(Wide.High));
is<number | bigint>()(m.next(1));
is<string | null>()(m.nick(undefined));
is<[boolean, number, number]>()(m.split(1));
is<Map<string, Point[]>>()(m.same_table(new Map([["a", [{ x: 1, y: 2 }]]])));
is<number[]>()([...new m.Row()]);
is<number>()(m.dot([1], new Float64Array(1)) + m.adder(1)!(2) + m.apply((value) => value, 1));
is<Chart.Tile>()(new Chart().tile);
is<number>()(Chart.name() + Chart.length + Chart.Zoom + Chart.Mode.Flat + new Chart().dispose_());
is<number>()(inner.most.function(1, 2) + named.debugger() + named.ratio);
is<Map<number, number>>()(m.atlas);
m.level = inner.most.depth = 1;
m.edit((list, point, count) => [list.join(), point.sum() + count]);

class Basin extends Sink {
  override weigh(grams: number) {
    return super.weigh(grams) + this.base();
  }
}
{
  using basin = new Basin(1);
  new m.Plant().share(basin);
}

// @ts-expect-error: a string is no number
m.scaled("1");
// @ts-expect-error: too many arguments
m.scaled(1, 2, 3);
// @ts-expect-error: a base is not its derived class
export const derived: Toy = bases[0];
// @ts-expect-error: an unrelated class
m.price_of(bases[0]);
// @ts-expect-error: the same fields, in another struct
new Point(new m.Size());
// @ts-expect-error: it may be null
m.make_toy().price();
// @ts-expect-error: a reference is never null
m.touch(null);
// @ts-expect-error: it is const
new Chart().fixed = 1;
// @ts-expect-error: it is constexpr
m.ratio = 1;
// @ts-expect-error: it is abstract
new Sink(1);
// @ts-expect-error: C++ changes the array
m.grow(Object.freeze(["a"]), new Set());
// @ts-expect-error: the callback must give a number
m.apply(() => "1", 1);
// @ts-expect-error: this stood in a comment
export const { injected } = named;
