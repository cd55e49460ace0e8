import { checkFixtureWithStubs, fixturesIn } from "../support/fixtures.ts";

// The plan is the same for both back ends, so the second project takes those that ask most of the runtime.
const isChosen = (name: string) =>
  !globalThis.backend || ["eigen", "jsoncpp", "python-objects", "tinyxml2"].includes(name);

test.concurrent.each(fixturesIn("libraries").filter(isChosen))(
  "%s compiles, imports and behaves",
  async (name) => {
    await checkFixtureWithStubs(`libraries/${name}`);
  },
);
