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
        - map
      default-signifies-exhaustive: false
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
