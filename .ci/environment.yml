channels:
  - conda-forge
  - nodefaults
dependencies:
  # Raycast runs extensions on Node 22, and from 2.10 on Node 26, which .ci/run adds.
  - nodejs=22
  - clang-format=22
  # For the completions.
  - zsh
  - fish
