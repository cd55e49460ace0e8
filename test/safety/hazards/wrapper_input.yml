discover:
  headers: [archive.hpp, depot.hpp, ferry.hpp, kennel.hpp, locks.hpp, post.hpp, scribe.hpp, weather.hpp, attic.hpp, dial.hpp, forge.hpp, gauge.hpp, orchard.hpp, relay.hpp, silo.hpp, harbour.hpp]
customization:
  members:
    depot::last: { arguments: { values: { length: $rows * $columns } } }
    depot::attach: { arguments: { label: { keep: add, kept_by: module } } }
    post::first_rate: { arguments: { rates: { length: $zones * $bands } } }
    scribe::shout: { arguments: { text: { direction: in } }, result: { policy: copy } }
    weather::wait_ms: { release_gil: true }
    weather::Anemometer: { release_gil: true }
    harbour::Crate: { holder: "harbour::Counted<{}>", intrusive: true }
