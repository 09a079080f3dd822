// Values and bans between arcs, and values at vertices.
#include "support.hpp"

using posp::Turn;

TEST_CASE("a turn adds its value or bans its arcs, and the later one counts") {
    const auto plain = timed_triangle();
    const auto best = [](const posp::Instance<>& instance) {
        const auto entry = posp::solve(instance, 0, Options().target(2)).front(2)[0];
        return std::pair(entry.value(0).number.real(), entry.arcs());
    };
    CHECK(best(plain.with_turns({Turn(0, 1).value(0, 1.5)})) == std::pair(8.5, Arcs{0, 1}));
    CHECK(best(plain.with_turns({Turn(0, 1).value(0, 5)})) == std::pair(9.0, Arcs{2}));
    const auto banned = plain.with_turns({Turn(0, 1).forbidden()});
    CHECK(best(banned) == std::pair(9.0, Arcs{2}));
    CHECK(best(banned.with_turns({Turn(0, 1).forbidden(false)})) == std::pair(7.0, Arcs{0, 1}));
    CHECK(best(banned.with_turns({})) == std::pair(9.0, Arcs{2}));
    CHECK(best(plain) == std::pair(7.0, Arcs{0, 1}));
}

TEST_CASE("a path goes round the block to avoid a ban, and a space sees only the caller's arcs") {
    const posp::Graph block(4, {0, 1, 1, 3}, {1, 2, 3, 1});
    const auto instance = posp::Instance(block, zoned()).with_turns({Turn(0, 1).forbidden()});
    const auto entry = posp::solve(instance, 0, Options().target(2)).front(2)[0];
    CHECK(entry.vertices() == Arcs{0, 1, 3, 1, 2});
    CHECK(entry.arcs() == Arcs{0, 2, 3, 1});
    CHECK(entry.weight() == Zones{1, 2, 3, 4});
    CHECK(posp::solve(instance.without_arcs({3}), 0).front(2).empty());
}

TEST_CASE("a vertex's value counts at each visit, the ends included") {
    posp::Instance instance(triangle());
    instance.add(Criterion::sum({4, 3, 9}).vertex_values({10, 5, 100}));
    const auto result = posp::solve(instance, 0);
    CHECK(result.fronts().values(0).numbers.integers() == std::vector<std::int64_t>{10, 19, 119});
    CHECK(routes(result.front(2)) == std::vector<Arcs>{{2}});
}

TEST_CASE("wrong turns and vertex values are refused") {
    auto instance = timed_triangle();
    CHECK_REFUSED(Turn(-1, 0), std::invalid_argument, "-1");
    CHECK_REFUSED(instance.with_turns({{0, 1}, {0, 2}}), std::invalid_argument, "turn 1");
    CHECK_REFUSED(instance.with_turns({Turn(0, 8)}), std::invalid_argument, "8");
    CHECK_REFUSED(instance.with_turns({Turn(0, 1).value(6, 1)}), std::invalid_argument, "6");
    CHECK_THROWS_AS(Criterion::bottleneck({1, 2, 3}).vertex_values({1, 2, 3}), std::invalid_argument);
    CHECK_THROWS_AS(instance.add(Criterion::sum({1, 2, 3}).vertex_values({1, 2})), std::invalid_argument);
}
