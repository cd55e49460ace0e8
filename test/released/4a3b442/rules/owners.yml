owners:
  customization:
    members:
      make: { result: { owner: python } }
      make_into: { arguments: { made: { owner: python } } }
      discard: { arguments: { item: { owner: cpp } } }
      Item::clone: { result: { owner: python } }
      Item::destroy: { self: { owner: cpp } }
      Crate:
        members:
          "put*": { arguments: { item: { owner: cpp } } }
          remove: { arguments: { item: { owner: cpp } } }
          take: { result: { owner: python } }
      Widget:
        members:
          Widget: { self: { parent: parent } }
          set_parent: { self: { parent: parent } }
          add: { arguments: { child: { parent: self } } }
          remove: { arguments: { child: { parent: none } } }
          make_child: { result: { parent: self } }
      Board:
        members:
          add: { arguments: { 1: { keep: add } } }
          add_all: { arguments: { 1: { keep: add_all } } }
          remove: { arguments: { 1: { keep: remove } } }
          "*set": { arguments: { 1: { keep: set, slot: chosen } } }
          note: { arguments: { text: { keep: set } } }
      pin: { arguments: { 2: { keep: add, kept_by: 1 } } }
      Viewer::glance: { arguments: { 1: { keep: ignore } } }
      Careless: { infer_lifetimes: false }
      Listener:
        members:
          hear: { arguments: { item: { invalidate_after_override: true } } }
          receive: { arguments: { item: { owner: cpp } } }
