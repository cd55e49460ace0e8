customization:
  doc: Rules at work.
  attributes: { __version__: "2.0" }
  macros: ["NAMING_*"]
  members:
    naming:
      members:
        Sheet:
          name: Table
          snake_case: true
          attributes: { kind: grid }
          members:
            "resize( int,int )const": { name: resize_cells }
            keepThisName: { snake_case: false }
            "debug*": { exclude: true }
            debugTrace: { exclude: false }
            sum: { doc: { prepend: First., append: Last. } }
            mean: { doc: New words. }
            operator++: { name: add_row }
            operator std::string: { name: to_text }
        Both: { snake_case: both }
        Margins: { snake_case: true }
        Align:
          export_values: true
          attributes: { axis: x }
          members:
            kLeft: { name: LEFT, doc: To the left. }
            kInternal: { exclude: true }
        Plain: { export_values: false }
        forgiven: { deprecated: false }
        doomed: { deprecated: it will go }
        Gauge:
          members:
            level: { access: read_only }
            secret: { access: write_only }
            serial: { exclude: true }
            code: { name: pin }
        since_one: { since: "1.10" }
        since_three: { since: 3 }
        on_desktop:
          - { when: desktop, name: here }
          - { when: "!desktop", name: there }
        on_phone: { when: "!phone", exclude: true }
        Colour: { condition: NAMING_HAS_COLOUR }
        Sound: { condition: defined(NAMING_HAS_SOUND) }
        moved: { submodule: tools.extra, attributes: { unit: metres } }
        "Pair<float>::size": { name: two }
        "Triples::size": { name: three }
        internal_bits:
          name: bits
          exclude: true
          members:
            wanted: { exclude: false }
