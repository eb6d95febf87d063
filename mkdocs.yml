site_name: relcert
site_description: Algebra that nobody has to take on trust
theme:
  name: readthedocs
  highlightjs: false
  navigation_depth: 2
strict: true
validation:
  omitted_files: warn
  unrecognized_links: warn
  anchors: warn
not_in_nav: |
  /benchmarks/
  /rules/
nav:
  - Start: index.md
  - Tutorials:
      - Groups: tutorial.md
      - Circuits: tutorial_circuits.md
      - Anyons: tutorial_anyons.md
      - Codes: tutorial_codes.md
  - Help:
      - asking.md
      - troubleshooting.md
      - glossary.md
      - gap.md
  - Groups and monoids:
      - words.md
      - cosets.md
      - subgroups.md
      - large_groups.md
      - infinite_groups.md
      - families.md
      - convert.md
  - Circuits:
      - equiv.md
      - optimise.md
      - circuit_files.md
      - clifford_t.md
      - clifford_cs.md
      - two_level.md
  - Anyons and knots:
      - fusion.md
      - fusion_tables.md
      - weaves.md
      - braids.md
      - temperley_lieb.md
  - Codes:
      - distance.md
      - codes.md
      - matrices.md
  - Reference:
      - language.md
      - commands.md
      - python.md
      - ci.md
      - trust.md
      - verified.md
      - certificates.md
      - benchmarks.md
      - references.md
  - Contributing:
      - architecture.md
      - extending.md
