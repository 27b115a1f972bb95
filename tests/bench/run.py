# SPDX-License-Identifier: MIT
"""Measures ssd1327d against luma.oled and against its targets; see docs/performance.md.

The exit status is 1 if a target is missed or a picture is wrong.
"""

import argparse
import os
import sys
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="a Release build of the target bench_programs")
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("--write-docs", action="store_true",
                      help="rewrite the tables and the chart of docs/performance.md")
    mode.add_argument("--screens", action="store_true", help="measure only screens and keys")
    options = parser.parse_args()
    if not (options.build / "bin/bench_planner").exists():
        parser.error(f"{options.build} has no bin/bench_planner; ./dev bench builds it")

    # The end-to-end tests' harness looks for the build as it is imported.
    os.environ["SSD1327_BUILD"] = str(options.build)
    sys.path.append(str(SOURCE / "tests/e2e"))
    import chart
    import report
    import screen_runner
    from results import Results, Target
    from workloads import WrongPicture

    try:
        if options.screens:
            targets = list(screen_runner.Measured().targets(Target))
            print(report.targets_table(targets))
            return 0 if all(target.met() for target in targets) else 1
        results = Results()
    except WrongPicture as error:
        sys.exit(f"Wrong picture: {error}")
    sections = report.sections(results)
    print("", *sections.values(), "Every frame was right on the simulator.", sep="\n\n")
    if options.write_docs:
        report.rewrite(SOURCE / "docs/performance.md", sections)
        (SOURCE / "docs/images/bus-time.svg").write_text(chart.svg(results), encoding="utf-8")
    return 0 if all(target.met() for target in results.targets()) else 1


if __name__ == "__main__":
    sys.exit(main())
