# The manual as a site: `make docs` builds it into site/, and fails on any broken link or anchor.
site_name: fcuc
site_description: Frequency-constrained unit commitment, checked by simulation
strict: true
use_directory_urls: false  # so that it also opens from disk
hooks: [docs/site/outside_pages.py]
exclude_docs: |
  site/*.py
  __pycache__/

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

nav:
  - Home: index.md
  - Get started:
      - Tutorial: tutorial.md
      - Installing and clusters: clusters.md
  - How to:
      - Enter your governors: governors.md
      - Secure a cable: cable.md
      - Look at a schedule, and ask why: planning.md
      - Size a battery: sizing.md
      - Backtest a year: backtest.md
      - Import a network: importing.md
      - Extend or export the model: extending.md
  - Reference:
      - Cases: cases.md
      - Equipment: equipment.md
      - File formats: file-formats.md
      - Studies and settings: settings.md
      - Commands and results: commands.md
      - Python: api.md
      - The workflow: workflow.md
      - Solvers: solvers.md
  - Method:
      - Security: security.md
      - Frequency dynamics: dynamics.md
      - Uncertainty: uncertainty.md
      - Mathematics: mathematics.md
  - Evidence:
      - Verification in ANDES: verification.md
      - The studies' results: results.md
      - Speed: speed.md
  - Development:
      - Architecture: architecture.md
      - Contributing: contributing.md
      - Credits: credits.md

theme:
  name: readthedocs
  highlightjs: false
extra_css: [site/manual.css]

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [workflow]
          options:
            docstring_section_style: list
            filters: ["!^_"]
            heading_level: 3
            members_order: source
            separate_signature: true
            show_bases: false
            show_if_no_docstring: true
            show_root_heading: true
            show_source: false

markdown_extensions:
  - toc: {permalink: true}
  - pymdownx.arithmatex: {generic: true}
  - pymdownx.highlight: {noclasses: true}
  - pymdownx.superfences:
      custom_fences:
        - name: math
          class: arithmatex
          format: !!python/object/apply:pymdownx.arithmatex.arithmatex_fenced_format {kwds: {mode: generic}}

# Only the equations need the network.
extra_javascript:
  - path: https://cdn.jsdelivr.net/npm/mathjax@3.2.2/es5/tex-svg.js
    async: true
