# fcuc's dependencies, as conda-forge builds them. Each rule's script takes fcuc itself from its own workflow.
name: fcuc
channels: [conda-forge]
dependencies:
  - python=3.11
  - babel=2.18.0
  - charset-normalizer=3.5.2
  - jinja2=3.1.6
  - matplotlib-base=3.11.2
  - numba=0.68.0
  - numpy=2.4.6
  - openpyxl=3.1.5
  - pandas=3.0.6
  - plotly=7.1.0
  - pooch=1.9.0
  - pydantic=2.14.1
  - pygments=2.21.0
  - pyyaml=6.0.3
  - scikit-learn=1.9.1
  - scipy=1.17.1
  - seaborn-base=0.13.2
  - typer=0.27.3
  - pip
  - pip:  # conda-forge has no Snakemake, and its HiGHS and Pyomo are older than fcuc needs
      - highspy==1.16.1
      - pyomo==6.11.0
      - snakemake==9.27.2
# Snakemake imports pip's HiGHS first, which on Linux would load the system's C++ library. Where that is older
# than conda-forge's, as on Debian 12, conda-forge's packages then fail to load. Python now takes its own.
variables:
  LD_PRELOAD: libstdc++.so.6
