version: "2"
linters:
  default: standard
  enable:
    - errorlint
    - exhaustive
    - gocritic
    - misspell
    - modernize
    - revive
    - unconvert
    - unparam
    - usetesting
  settings:
    exhaustive:
      check:
        - switch
        - mapliteral
      default-signifies-exhaustive: false
      # The zero of an enum in the API stands for no value, and is left to the default.
      ignore-constants:
        - _UNSPECIFIED$
      # Other people's enums do not grow with ours.
      ignore-types:
        - ^(go|golang\.org|google\.golang\.org)/
  exclusions:
    presets:
      - std-error-handling
formatters:
  enable:
    - gofmt
    - goimports
  settings:
    goimports:
      local-prefixes:
        - github.com/sudokutrace/sudokutrace
