discover:
  headers: [mill.hpp]
  namespaces: [mill]
  exclude: ["mill::scrap"]
customization:
  members:
    mill::jam: { name: seize }
