"""Runs what CMakeLists.txt here has built into POSP_PROGRAMS, and the manual's C++ samples."""

import os
import re
import sys
import unittest
from pathlib import Path

from harness import CXX, HERE, PAGES, ROOT, run, samples

PROGRAMS = Path(os.environ["POSP_PROGRAMS"])
EXAMPLES = PROGRAMS / "examples"
COMPILE = [CXX, "-std=c++17", "-Wall", "-Wextra", "-Werror", f"-I{ROOT / 'include'}"]
VALGRIND = ["valgrind", "-q", "--error-exitcode=99", "--leak-check=full", "--fair-sched=yes", "--read-inline-info=no"]
VALGRIND.append(f"--suppressions={HERE / 'valgrind.supp'}")
if sys.platform != "linux":
    print("NOT RUN valgrind: it needs Linux", file=sys.stderr)
    VALGRIND = []

# What the layer offers by other means.
NOT_CALLED = {
    "posp_advice_text_mentions",  # These three serve hosts that renumber, and ids are the same in C++.
    "posp_audit_text_mentions",
    "posp_result_reason_mentions",
    "posp_audit_find",  # Audit::find searches its own copy of the findings.
    "posp_result_weight",  # Entry::weight borrows from posp_fronts_weights.
    "posp_solve_batch",  # solve_batch collects from posp_solve_each.
    "posp_status_name",  # Errors are exceptions.
    "POSP_ERROR_INTERNAL",  # The default case, std::runtime_error.
    "POSP_NUMBER_DOUBLE",  # Whatever is no integer.
    "POSP_H",
}


def code_of(*headers):
    return re.sub(r"/\*.*?\*/|//[^\n]*", "", "".join(header.read_text("utf-8") for header in headers), flags=re.DOTALL)


def joined(fragments):
    """One program for samples that continue each other. Each ends its output with a form feed."""
    includes = "".join(f"#include <{header}>\n" for header in ["algorithm", "future", "iostream", "posp.hpp", "set"])
    body = "".join(f"{{\n{fragment.code}std::cout << '\\f';\n" for fragment in fragments)
    return f"{includes}int main() {{\n{body}{'}' * len(fragments)}}}\n"


class Layer(unittest.TestCase):
    def test_the_layer_is_right_and_clean(self):
        self.assertRegex(run(*VALGRIND, PROGRAMS / "layer"), r"test cases: +([1-9]\d*) \| +\1 passed")

    def test_the_layer_offers_all_of_the_c_interface(self):
        header = code_of(ROOT / "include/posp.h")
        declared = {*re.findall(r"\b(posp_\w+)\(", header), *re.findall(r"#define (POSP_\w+)", header)}
        used = set(re.findall(r"\w+", code_of(*(ROOT / "include/posp").glob("*.hpp"))))
        self.assertEqual(declared - used, NOT_CALLED)

    def test_a_weight_that_would_lose_its_fraction_does_not_compile(self):
        error = run(*COMPILE, "-std=c++20", "-fsyntax-only", "-DTRUNCATE", HERE / "standards.cpp", fails=True)
        self.assertIn("write 0.0 for 0", error)


class Examples(unittest.TestCase):
    def test_the_routing_engine(self):
        expected = (HERE / "routing_engine.txt").read_text("utf-8")
        self.assertEqual(run(*VALGRIND, EXAMPLES / "routing_engine"), expected)

    def test_the_routing_server(self):
        server, index = EXAMPLES / "routing_server", PROGRAMS / "served.posp"
        index.unlink(missing_ok=True)
        self.assertIn(str(index), run(server, "serve", index, fails=True))
        run(*VALGRIND, server, "build", index)
        expected = (HERE / "routing_server.txt").read_text("utf-8")
        for launcher in [[], VALGRIND]:
            self.assertEqual(run(*launcher, server, "serve", index), expected)

    def test_the_port_gives_the_fronts_of_boost(self):
        for seed in range(20):
            front = run(EXAMPLES / "deliveries_boost", seed)
            self.assertGreater(len(front.splitlines()), 1)
            self.assertEqual(run(*(VALGRIND if seed == 0 else []), EXAMPLES / "deliveries_posp", seed), front)

    def test_the_measurement_of_callbacks_runs(self):
        self.assertIn("exact key", run(*VALGRIND, EXAMPLES / "callback_cost", 3))


class Manual(unittest.TestCase):
    def output_of(self, code):
        source = PROGRAMS / "sample.cpp"
        source.write_text(code, "utf-8")
        run(*COMPILE, source, os.environ["POSP_LIBRARY"], "-pthread", "-o", PROGRAMS / "sample")
        return run(*VALGRIND, PROGRAMS / "sample", cwd=PROGRAMS)

    def test_each_sample_prints_what_its_page_says(self):
        self.assertTrue(samples(ROOT / "docs/cpp.md", "cpp"))
        for page in PAGES:
            programs = [sample for sample in samples(page, "cpp") if "int main(" in sample.code]
            fragments = [sample for sample in samples(page, "cpp") if sample not in programs]
            outputs = [self.output_of(program.code) for program in programs]
            outputs += self.output_of(joined(fragments)).split("\f")[:-1] if fragments else []
            for sample, output in zip(programs + fragments, outputs, strict=True):
                if sample.output is not None:
                    self.assertEqual(output, sample.output, f"{page.name}:\n{sample.code}")


if __name__ == "__main__":
    unittest.main()
