import { checkFixture, checkStubs } from "../support/fixtures.ts";
import { addressSanitizer } from "../support/sanitizer.ts";

test.concurrent.each(["pybind11", "nanobind"])(
  "hazards do no harm with %s, under AddressSanitizer",
  async (backend) => {
    const { settings, env } = await addressSanitizer();
    const build = await checkFixture(
      "safety/hazards",
      { AUTOBIND_BACKEND: backend, ...settings },
      env,
    );
    await checkStubs("m", build.path("out"), "", backend, env);
  },
);
