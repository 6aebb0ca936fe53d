site_name: pyrugarch
theme:
  name: readthedocs
  highlightjs: false
hooks: [docs/hooks/generate.py]
exclude_docs: hooks/
validation: {omitted_files: warn, unrecognized_links: warn, anchors: warn}
nav:
  - index.md
  - porting.md
  - inputs.md
  - verifying.md
  - Tutorials:
      - tutorials/simulate.md
      - tutorials/choose.md
      - tutorials/backtest.md
      - tutorials/option.md
      - tutorials/portfolio.md
  - Packages:
      - rugarch.md
      - models.md
      - distributions.md
      - refits.md
      - backtests.md
      - arfima.md
      - fgarch.md
      - tseries.md
      - multivariate.md
      - beyond.md
      - risk.md
      - plots.md
      - data.md
  - differences.md
  - installing.md
  - parity.md
  - speed.md
  - architecture.md
  - reference.md
