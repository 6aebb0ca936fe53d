site_name: pyrugarch
theme:
  name: readthedocs
  highlightjs: false
hooks: [docs/hooks/generate.py]
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [.]
          options:
            extensions: [docs/hooks/as_in_help.py]
            docstring_style: numpy
            # A generic lists the arguments of its methods. tests/api/test_docstrings.py checks all.
            docstring_options: {warn_unknown_params: false}
            docstring_section_style: list
            filters: ["!^_"]
            inherited_members: true
            members_order: alphabetical
            group_by_category: false
            separate_signature: true
            show_bases: false
            show_root_full_path: false
            show_root_toc_entry: false
            show_source: false
exclude_docs: hooks/
validation: {omitted_files: warn, unrecognized_links: warn, anchors: warn}
nav:
  - index.md
  - porting.md
  - inputs.md
  - output.md
  - slots.md
  - failures.md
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
  - typing.md
  - About:
      - parity.md
      - speed.md
      - changelog.md
      - citing.md
      - bibliography.md
      - credits.md
      - contributing.md
      - architecture.md
      - kernels.md
  - Reference:
      - reference.md
      - reference/rugarch.md
      - reference/fgarch.md
      - reference/tseries.md
      - reference/rmgarch.md
      - reference/mgarchbekk.md
      - reference/beyond.md
      - reference/interop.md
      - reference/data.md
      - reference/errors.md
