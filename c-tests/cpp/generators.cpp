// Graphs that callables make as the search goes.
#include "support.hpp"

namespace generators {

using Ids = std::vector<std::uint64_t>;
using posp::explore;
using posp::Generator;

constexpr std::uint64_t far = std::uint64_t{1} << 63;

/// Endless stairs. One step takes 2 seconds; two at once take 3 and a unit of effort.
void stairs(std::uint64_t step, posp::Arcs& arcs) {
    arcs.add(step + 1, step + 100, {2, 0});
    arcs.add(step + 2, step + 200, {3, 1});
}

std::vector<Pair> costs(const std::vector<posp::ExploredEntry>& front) {
    std::vector<Pair> all;
    for (const auto& entry : front) all.emplace_back(entry.value(0).number.integer(), entry.value(1).number.integer());
    return all;
}

TEST_CASE("a generator gives the fronts of exhaustive search, in its own ids") {
    for (unsigned seed = 0; seed < 10; ++seed) {
        const Network network(seed);
        const Generator generator(2, [&](std::uint64_t vertex, posp::Arcs& arcs) {
            for (std::size_t arc = 0; arc < network.tails.size(); ++arc) {
                const auto [first, second] = network.costs[arc];
                if (far + network.tails[arc] == vertex) arcs.add(far + network.heads[arc], far + arc, {first, second});
            }
        });
        const auto everywhere = explore(generator, far + 3);
        for (std::uint32_t target = 0; target < Network::size; ++target) {
            const auto front = explore(generator, far + 3, far + target).front(far + target);
            CHECK(costs(front) == listed(network.front(3, target)));
            CHECK(costs(everywhere.front(far + target)) == listed(network.front(3, target)));
            for (const auto& entry : front) {
                Ids vertices{far + 3};
                for (const auto arc : entry.arcs()) vertices.push_back(far + network.heads.at(arc - far));
                CHECK(entry.vertices() == vertices);
                CHECK(vertices.back() == far + target);
            }
        }
    }
}

TEST_CASE("a generator's bound keeps the search from vertices without a way") {
    auto bound = [pace = std::make_unique<double>(1.5)](std::uint64_t step, std::uint64_t top) {
        return step > top ? std::nullopt : std::optional(std::array{*pace * static_cast<double>(top - step), 0.0});
    };
    std::uint64_t highest = 0;
    const auto watched = [&](std::uint64_t step, posp::Arcs& arcs) {
        highest = std::max(highest, step);
        stairs(step, arcs);
    };
    const auto found = explore(Generator(2, watched).bound(std::move(bound)), 10, 16);
    CHECK(found.outcome() == Outcome::Complete);
    CHECK(costs(found.front(16)) == std::vector<Pair>{{9, 3}, {10, 2}, {11, 1}, {12, 0}});
    CHECK(highest <= 16);
    CHECK(found.front_vertices() == Ids{16});
    CHECK(found.vertex_ids()[0] == 10);
    CHECK(found.arc_ids().size() == found.instance().graph().arc_count());
    CHECK(posp::solve(found.instance(), 0).front(*found.result().target()).size() == 4);
    CHECK_REFUSED(found.front(12), std::invalid_argument, "vertex 12 has no front");
}

TEST_CASE("an exploration has ties, limits and progress") {
    const Generator generator(2, stairs);
    const auto tied = explore(generator, 10, 13, Options().path_set(posp::PathSet::Maximal)).front(13).at(0);
    const auto paths = tied.paths();
    CHECK(std::set<Ids>(paths.begin(), paths.end()) == std::set<Ids>{{110, 211}, {210, 112}});
    CHECK(tied.path_count() == 2);

    const auto near = explore(generator, 10, std::nullopt, Options().max(0, 5));
    CHECK(near.front_vertices() == Ids{10, 11, 12, 13});
    CHECK(near.front(99).empty());
    CHECK(explore(generator, 10, std::nullopt, Options().max_labels(100)).outcome() == Outcome::LabelLimit);
    const auto stopping = Options().progress([](const posp::Stats&) { return false; });
    CHECK(explore(generator, 10, std::nullopt, stopping).outcome() == Outcome::Cancelled);
}

TEST_CASE("what a generator's callable throws comes out of explore") {
    const Generator failing(2, [](std::uint64_t step, posp::Arcs& arcs) { step == 3 ? throw 3 : stairs(step, arcs); });
    CHECK_THROWS_AS(explore(failing, 0, 9), int);
    CHECK(explore(failing, 4, 6).front(6).size() == 2);
    const auto no_bound = [](std::uint64_t, std::uint64_t) -> posp::Numbers { throw std::domain_error("no tile"); };
    CHECK_REFUSED(explore(Generator(2, stairs).bound(no_bound), 0, 9), std::domain_error, "no tile");
    const auto throwing = Options().progress([](const posp::Stats&) { throw 'p'; });
    CHECK_THROWS_AS(explore(Generator(2, stairs), 0, 9, throwing), char);
}

TEST_CASE("wrong generators are refused") {
    using Error = std::invalid_argument;
    Generator generator(2, stairs);
    CHECK_REFUSED(explore(generator, -1, 4), Error, "-1");
    CHECK_REFUSED(explore(generator, 0, 4, Options().target(1)), Error, "apart from its options");
    CHECK_REFUSED(explore(Generator(0, stairs), 0, 4), Error, "no criterion");
    CHECK_REFUSED(explore(Generator(3, stairs), 7, 9), Error, "arc 107 out of vertex 7");
    CHECK_REFUSED(explore(Generator(2, stairs).vertex_count(5), 0, 4), Error, "vertex 5 is out of range");
    CHECK_REFUSED(generator.vertex_count(0), Error, "at least one vertex");
    generator.bound([](std::uint64_t, std::uint64_t) { return std::vector{1, 2, 3}; });
    CHECK_REFUSED(explore(generator, 7, 9), Error, "vertex 7: its bound has 3 values");
    const Generator taker = std::move(generator);
    CHECK_REFUSED(explore(generator, 7, 9), Error, "moved from");
}

}  // namespace generators
