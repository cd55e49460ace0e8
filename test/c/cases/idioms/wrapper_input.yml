discover: { headers: [cellar.hpp] }
customization:
  macros:
    - State: ["CASK_*"]
  members:
    cellar::cask: { destroy: cask_free }
    cellar::cask_open: { status: { message: cellar::cask_text } }
    cellar::cask_label: { result: { free: cask_forget } }
    cellar::cask_state: { result: { type: State } }
    cellar::cask_read: { arguments: { text: { direction: out, length: size } } }
