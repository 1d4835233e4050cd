"""Runs a script's unittest cases and reports them in the Test Anything Protocol, which Meson counts."""
import sys
import unittest


def cases(suite):
    for item in suite:
        yield from cases(item) if isinstance(item, unittest.TestSuite) else [item]


def main(skip_reason=None):
    """Arguments select the cases whose names contain them. With a reason, all are reported as skipped."""
    found = cases(unittest.defaultTestLoader.loadTestsFromModule(sys.modules["__main__"]))
    chosen = [case for case in found if any(word in case.id() for word in sys.argv[1:] or [""])]
    print(f"1..{len(chosen)}")
    has_failed = False
    for number, case in enumerate(chosen, 1):
        result = unittest.TestResult()
        if skip_reason:
            result.addSkip(case, skip_reason)
        else:
            case.run(result)
        for where, trace in result.errors + result.failures:
            print(where, trace, file=sys.stderr)
        has_failed |= not result.wasSuccessful()
        skip = f" # SKIP {result.skipped[0][1]}" if result.skipped else ""
        print(f"{'ok' if result.wasSuccessful() else 'not ok'} {number} {case.id().split('.', 1)[1]}{skip}", flush=True)
    sys.exit(has_failed)
