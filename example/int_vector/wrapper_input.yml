discover:
  headers: [scores.hpp]

customization:
  containers:
    IntVector: std::vector<int>
