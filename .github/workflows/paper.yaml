name: The papers at their own size

on:
  schedule:
    - cron: "17 2 * * 0"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  study:
    runs-on: ubuntu-latest
    timeout-minutes: 360
    strategy:
      fail-fast: false
      matrix:
        study: [gran-canaria, off-nominal, robust, low-inertia, power-based]
    env:
      SIZE: paper
      STUDY: ${{ matrix.study }}
      CORES: 4
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
          cache: pip
          cache-dependency-path: envs/requirements.txt
      - uses: actions/cache@v5
        with:
          path: ~/.cache/fcuc
          key: data-${{ matrix.study }}-${{ hashFiles('resources/datasets.csv') }}
      - id: figures
        run: make figures
      - name: Check them against the reference
        run: make check-figures
      # Even after a failed check, so that a meant change can be committed from here.
      - run: make references
        if: ${{ !cancelled() && steps.figures.outcome == 'success' }}
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with:
          name: ${{ matrix.study }}-paper
          path: |
            results/reference/${{ matrix.study }}-paper/
            results/paper/${{ matrix.study }}/report.html
            results/logs/
