# Copy to .github/workflows/isosim.yml. This file has not been run.
# It takes isosim from vendor/isosim, and tests the Node example. Change the last two steps for yours.
name: isosim
on: [push, pull_request]

jobs:
  test:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with: {python-version: "3.12"}
      - uses: actions/setup-node@v4
        with: {node-version: "20"}
      - run: pip install ./vendor/isosim
      - name: Prepare for --isolate and --sync-clock
        run: |
          sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
          sudo apt-get update
          sudo apt-get install -y libfaketime
      - run: npm test
      - run: >
          isosim run long-day short-day lost-reply-emkt outage-before-close
          --isolate --sync-clock --client "node drill.js" --junit drills.xml
