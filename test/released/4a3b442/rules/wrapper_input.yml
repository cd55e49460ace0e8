discover:
  headers: [naming.hpp, calls.hpp, pointers.hpp, owners.hpp, classes.hpp, types.hpp, code.hpp]

customization:
  imports: [naming.yml, calls.yml, pointers.yml, owners.yml, classes.yml, types.yml, code.yml]
