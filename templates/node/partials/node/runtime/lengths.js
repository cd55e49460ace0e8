// Works out the `length` of an array, which is C over the names of the parameters.

const lengthOperators = [
  { "<<": (a, b) => a << b, ">>": (a, b) => a >> b },
  { "+": (a, b) => a + b, "-": (a, b) => a - b },
  { "*": (a, b) => a * b, "/": (a, b) => a / b, "%": (a, b) => a % b },
];

/**
 * Gives a function from the arguments to a bigint, or undefined for anything but integer
 * arithmetic. `names` has a hole for each argument that is no integer.
 */
export function compileLength(source = "", names) {
  const tokens = source.match(/\w+|<<|>>|\S/g) ?? [];
  let isKnown = true;

  function operand() {
    const token = tokens.shift() ?? "";
    if (token === "(") {
      const inner = expression(0);
      if (tokens.shift() !== ")") isKnown = false;
      return inner;
    }
    // An in/out count is a pointer in C, and its value here.
    if (token === "*") return operand();
    const digits = /^(0x[\da-f]+|[1-9]\d*|0)[ul]*$/i.exec(token)?.[1];
    if (digits) return () => BigInt(digits);
    const index = names.indexOf(token);
    if (index < 0) isKnown = false;
    return (values) => BigInt(values[index]);
  }

  function expression(level) {
    const operators = lengthOperators[level];
    if (!operators) return operand();
    let whole = expression(level + 1);
    while (Object.hasOwn(operators, tokens[0])) {
      const [left, apply, right] = [whole, operators[tokens.shift()], expression(level + 1)];
      whole = (values) => {
        const value = apply(left(values), right(values));
        // Unsigned arithmetic would wrap there, and C++ would see a huge count.
        if (value < 0n) throw new RangeError(`the length \`${source}\` is negative`);
        return value;
      };
    }
    return whole;
  }

  const length = expression(0);
  return isKnown && tokens.length === 0 ? length : undefined;
}
