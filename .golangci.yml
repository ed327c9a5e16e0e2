version: "2"

run:
  allow-parallel-runners: true

linters:
  default: standard
  enable:
    - depguard
    - errorlint
    - gocognit
    - misspell
    - nilerr
    - revive
    - unconvert
    - unparam
  settings:
    gocognit:
      min-complexity: 30
    misspell:
      locale: UK
      mode: restricted
    depguard:
      rules:
        models:
          files: ["**/models/**", "!$test"]
          deny:
            - { pkg: wearout/reader, desc: data flows from the reader to the models }
            - { pkg: wearout/report, desc: data flows from the models to the report }
            - { pkg: wearout/templates, desc: the models write no pages }
            - { pkg: os, desc: the models do no I/O }
        reader:
          files: ["**/reader/**", "!$test"]
          deny:
            - { pkg: wearout/report, desc: the reader knows only the models }
            - { pkg: wearout/templates, desc: the reader knows only the models }
        report:
          files: ["**/report/**", "**/templates/**", "!$test"]
          deny:
            - { pkg: wearout/reader, desc: the report knows only the models and templates }
        simulator:
          files: ["**/models/internal/simulate/*.go", "!$test"]
          deny:
            - { pkg: wearout/models, desc: an independent check shares no code with the solvers }
  exclusions:
    presets: [std-error-handling]

formatters:
  enable: [gofmt]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
