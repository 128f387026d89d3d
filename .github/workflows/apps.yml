name: Apps

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-24.04, command: dist/ichea/ichea } # an app runs on its builder's glibc or newer
          - { os: windows-latest, command: dist/ichea/ichea.exe }
          - { os: macos-latest, command: dist/ICHEA.app/Contents/MacOS/ichea }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - name: Install NSIS
        if: runner.os == 'Windows'
        run: choco install nsis --yes --no-progress
      - name: Build
        run: python packaging/build.py
      - name: Solve and print with the built app
        run: ${{ matrix.command }} solve sample --time 5 --out build/sample.pdf --out build/sample.xlsx
      - name: Install it, and solve with the installed app
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          Start-Process (Get-Item dist/ichea-*-setup.exe).FullName -ArgumentList /S -Wait
          & "$env:LOCALAPPDATA/Programs/ICHEA/ichea.exe" solve sample --time 2
      - name: Use its window as a planner would
        if: runner.os == 'Linux'
        run: .venv/bin/python packaging/check.py --busy
      - uses: actions/upload-artifact@v4
        with:
          name: ichea-${{ runner.os }}
          path: dist/ichea-*
          compression-level: 0
          if-no-files-found: error
