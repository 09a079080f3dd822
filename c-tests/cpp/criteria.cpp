// Each built-in criterion, on the triangle.
#include <sstream>

#include "support.hpp"

namespace {

/// The values of a front as they print, the best first.
std::string values(const Criterion& criterion, posp::CriterionKind kind, std::uint32_t target = 2) {
    posp::Instance instance(triangle());
    CHECK(instance.criterion_kind(instance.add(criterion)) == kind);
    std::ostringstream text;
    for (const auto& entry : posp::solve(instance, 0, Options().target(target)).front(target)) {
        text << entry.value(0) << ';';
    }
    return text.str();
}

using Kind = posp::CriterionKind;

}  // namespace

TEST_CASE("sums") {
    CHECK(values(Criterion::sum({4, 3, 9}), Kind::Sum) == "7;");
    CHECK(values(Criterion::sum({4, 3.5, 9}), Kind::Sum) == "7.5;");
    CHECK(values(Criterion::sum({4, 3, 9}).start(10), Kind::Sum) == "17;");
    CHECK(values(Criterion::sum({10, -3, 9}).max(9), Kind::Sum) == "9;");
    CHECK(values(Criterion::sum({4, 3, 9}).final_min(8), Kind::Sum) == "9;");
    CHECK(values(Criterion::sum({INT64_C(9007199254740992), 1, INT64_C(9007199254740994)}), Kind::Sum) ==
          "9007199254740993;");
    CHECK_THROWS_AS(values(Criterion::sum({INT64_MIN + 1, INT64_MIN + 1, 1}), Kind::Sum), std::overflow_error);
}

TEST_CASE("bottlenecks, sets, intervals and best values") {
    CHECK(values(Criterion::bottleneck({5, 4, 3}), Kind::Bottleneck) == "4;");
    CHECK(values(Criterion::bottleneck({5, 4, 3}), Kind::Bottleneck, 0) == "inf;");
    CHECK(values(Criterion::set({{700}, {1}, {1, 2, 700}}), Kind::Set) == "{1, 700};");
    CHECK(values(Criterion::set({{1}, {2}, {}}), Kind::Set) == "{};");
    CHECK(values(Criterion::interval({4, 3, 9}, {2, 2, 1}, -1, 1), Kind::Interval) == "7 +- 4;9 +- 1;");
    CHECK(values(Criterion::interval({4, 3, 9}, {2, 2, 1}, -1, 0), Kind::Interval) == "7 +- 4;");
    CHECK(values(Criterion::best({1, 8, 2}), Kind::Best) == "8;");
}

TEST_CASE("arrivals") {
    CHECK(values(Criterion::arrival({4, 3, 9}).window(1, 5, 6), Kind::Arrival) == "8;");
    CHECK(values(Criterion::arrival({4, 3, 9}).window(1, 0, 3), Kind::Arrival) == "9;");
    CHECK(values(Criterion::arrival({4, 3, 9}).window(0, 0, 1).window(1, 4.5, 6), Kind::Arrival) == "7.5;");
    CHECK(values(Criterion::arrival({4, 3, 9}).profile(1, {{0, 1}, {8, 2}}), Kind::Arrival) == "5.5;");
}

TEST_CASE("batteries and loads") {
    CHECK(values(Criterion::battery({4, 3, 9}, 20), Kind::Battery) == "13;");
    CHECK(values(Criterion::battery({4, 3, 9}, 20).start(7), Kind::Battery) == "");
    CHECK(values(Criterion::battery({10, 0, 9}, 20).charger(1, {{0, 0}, {10, 20}}, 3), Kind::Battery) == "16;");
    CHECK(values(Criterion::replenish({4, 3, 5}, 8, {1}), Kind::Replenish) == "3;");
    CHECK(values(Criterion::replenish({4, 3, 5}, 7, {1}), Kind::Replenish) == "5;");
}

TEST_CASE("tables") {
    const auto table = [] {
        return Criterion::table(3, {{0, 1}, {1, 2}}, {{0, 1, 2}, {2, 2, 2}, {1, std::nullopt, std::nullopt}});
    };
    CHECK(values(table(), Kind::Table) == "1;");
    CHECK(values(table().start(1), Kind::Table) == "2;");
    CHECK_REFUSED(Criterion::table(2, {}, {{0, 1}, {0}}), std::invalid_argument, "arc 1");
}

TEST_CASE("an instance knows its criteria and its graph") {
    auto instance = timed_triangle();
    const auto before = instance.clone();
    auto toll = Criterion::sum({1, 1, 0});
    CHECK(instance.add("toll", toll.start(5)) == 1);
    toll.start(100);
    CHECK(before.criterion_count() == 1);
    CHECK(instance.criterion_count() == 2);
    CHECK(instance.criterion_name(1) == "toll");
    CHECK(instance.find_criterion("toll") == 1);

    const auto found = posp::solve(instance, 0).front(2)[1].values();
    REQUIRE(found.size() == 2);
    CHECK(found[0].number.integer() == 9);
    CHECK(found[1].number.real() == 5.0);

    const auto graph = instance.graph();
    CHECK(graph.vertex_count() == 3);
    CHECK(graph.arc_count() == 3);
    CHECK(Arcs(graph.tails().begin(), graph.tails().end()) == Arcs{0, 1, 0});
    CHECK(Arcs(graph.heads().begin(), graph.heads().end()) == Arcs{1, 2, 2});
}

TEST_CASE("wrong data are refused by name, and leave the instance as it was") {
    auto instance = timed_triangle();
    CHECK_REFUSED(instance.add("toll", Criterion::sum({1, 2})), std::invalid_argument, "toll");
    CHECK_REFUSED(instance.add("minutes", Criterion::sum({1, 2, 3})), std::invalid_argument, "minutes");
    CHECK_REFUSED(instance.add(Criterion::arrival({1, 2, 3}).profile(1, {{0, 9}, {1, 1}})), std::invalid_argument,
                  "arc 1");
    CHECK_REFUSED(instance.add(std::string("a\0b", 3), Criterion::sum({1, 2, 3})), std::invalid_argument, "NUL");
    CHECK_REFUSED(instance.find_criterion("metres"), std::invalid_argument, "metres");
    CHECK_THROWS_AS(Criterion::bottleneck({1}).final_min(1), std::invalid_argument);
    CHECK(instance.criterion_count() == 1);
}

TEST_CASE("decimals are exact unless binary floats are asked for") {
    const auto least = [](const Criterion& price) {
        posp::Instance instance(posp::Graph(3, {0, 1}, {1, 2}));
        instance.add(price);
        return posp::solve(instance, 0).front(2)[0].value(0).number.real();
    };
    CHECK(least(Criterion::sum({0.1, 0.2})) == 0.3);
    CHECK(least(Criterion::sum({0.1, 0.2}).binary_floats()) == 0.30000000000000004);
    CHECK(least(Criterion::sum({0.1, 0.2}).binary_floats().binary_floats(false)) == 0.3);
}
