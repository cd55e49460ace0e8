discover: {headers: [kdl/chain.hpp, kdl/frames_io.hpp, kdl/chainfksolverpos_recursive.hpp, kdl/chainiksolverpos_lma.hpp, kdl/jntarray.hpp, kdl/jacobian.hpp, kdl/tree.hpp], namespaces: [KDL]}
