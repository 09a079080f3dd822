// Several sources and targets, values at them, round trips and matrices.
#include <list>

#include "support.hpp"

using posp::End;

static_assert(!std::is_convertible_v<double, End>);
static_assert(!std::is_convertible_v<std::vector<double>, posp::Ends>);

TEST_CASE("several ends with values give the efficient weights over all pairs") {
    const std::vector<std::pair<std::uint32_t, Pair>> starts = {{0, {7, 0}}, {1, {0, 9}}};
    const std::vector<std::pair<std::uint32_t, Pair>> finishes = {{6, {1, 8}}, {4, {6, 0}}};
    const auto ends_of = [](const auto& list) {
        std::vector<End> ends;
        for (const auto& [vertex, cost] : list) ends.push_back(End(vertex).value(0, cost.first).value(1, cost.second));
        return ends;
    };
    auto options = Options().sources(ends_of(starts)).targets(ends_of(finishes));
    for (unsigned seed = 0; seed < 8; ++seed) {
        const Network network(seed);
        const auto instance = network.instance();
        const auto each = posp::solve(instance, 0, options.any_target(false));
        Pairs anywhere;
        for (const auto& [target, last] : finishes) {
            Pairs all;
            for (const auto& [source, first] : starts) {
                for (const Pair& path : network.front(source, target)) all.insert(plus(plus(first, path), last));
            }
            CHECK(sums(each.front(target)) == listed(efficient_among(all)));
            anywhere.merge(all);
        }
        const auto front = posp::solve(instance, 0, options.any_target()).front(posp::any_target);
        CHECK(sums(front) == listed(efficient_among(anywhere)));
        for (std::size_t index = 0; index < front.size(); ++index) {
            Pair weight = plus(starts.at(front[index].source()).second, finishes[front[index].target() == 4].second);
            for (const std::uint32_t arc : front[index].arcs()) weight = network.extend(weight, arc);
            CHECK(weight == sums(front)[index]);
        }
    }
}

TEST_CASE("fronts come in the order of the targets, even those out of reach") {
    const auto result = posp::solve(timed_triangle(), 1, Options().targets({2, 0, 1}));
    CHECK(result.front_vertices() == Arcs{2, 0, 1});
    CHECK(result.target() == std::nullopt);
    std::vector<std::vector<Arcs>> found;
    for (const auto& front : result) found.push_back(routes(front));
    CHECK(found == std::vector<std::vector<Arcs>>{{Arcs{1}}, {}, {Arcs{}}});
    CHECK(result.fronts().front_vertices() == Arcs{2, 1});
    CHECK(result.fronts().values(0).numbers.integers() == std::vector<std::int64_t>{3, 0});
}

TEST_CASE("the front over all targets is read like any other") {
    const auto result = posp::solve(triangle(), zoned(), 0, Options().targets({2, 1}).any_target());
    CHECK(result.target() == posp::any_target);
    CHECK(result.begin()->vertex() == posp::any_target);
    CHECK(result.fronts(posp::any_target).size() == 2);
    std::map<Zones, std::uint32_t> reached;
    for (const auto& entry : result.front(posp::any_target)) reached[entry.weight()] = entry.target();
    CHECK(reached == std::map<Zones, std::uint32_t>{{Zones{1}, 1}, {Zones{3}, 2}});
    CHECK_THROWS_AS(result.front(2), std::invalid_argument);
}

TEST_CASE("tied paths each tell their source") {
    // 0 + 4 + 3 from vertex 0, 4 + 3 from vertex 1, and 7 without an arc.
    const auto options =
        Options().sources({End(1).value(0, 4), End(2).value(0, 7)}).target(2).path_set(posp::PathSet::Maximal);
    const auto result = posp::solve(timed_triangle(), 0, options);
    CHECK(result.source() == 0);
    const auto paths = result.front(2)[0].paths();
    CHECK_REFUSED(paths.source(), std::invalid_argument, "no path");
    std::map<std::uint32_t, Arcs> found;
    for (const auto& arcs : paths) found[paths.source()] = arcs;
    CHECK(found == std::map<std::uint32_t, Arcs>{{0, {0, 1}}, {1, {1}}, {2, {}}});
}

TEST_CASE("ends come from any range, replace earlier ones, and are copied with the options") {
    const auto instance = timed_triangle();
    auto options = Options().sources(std::list<short>{1}).targets(std::array{posp::Id(2)});
    const Options copy = options;
    CHECK(posp::solve(instance, 0, options.sources({}).targets({1})).front_vertices() == Arcs{1});
    CHECK(posp::solve(instance, 0, options.targets({})).front(2)[0].value(0).number == 7);
    CHECK(posp::solve(instance, 0, copy).front(2)[0].source() == 1);
}

TEST_CASE("a start value holds for one query, at each source without its own") {
    posp::Instance instance(triangle());
    const auto clock = instance.add(Criterion::arrival({4, 3, 9}).window(1, 0, 10));
    const auto arrival = [&](Options options) {
        return posp::solve(instance, 0, options.target(2)).front(2)[0].value(clock).number;
    };
    CHECK(arrival(Options().start(clock, 6)) == 13);
    CHECK(arrival(Options().start(clock, 7)) == 16);
    CHECK(arrival(Options().start(clock, 7).sources({1})) == 10);
    CHECK(arrival(Options().start(clock, 7).sources({End(1).value(clock, 9)})) == 12);
    CHECK(arrival(Options()) == 7);
}

TEST_CASE("a round trip is an arc and a way back") {
    for (unsigned seed = 0; seed < 8; ++seed) {
        const Network network(seed);
        Pairs all;
        for (std::uint32_t arc = 0; arc < network.tails.size(); ++arc) {
            if (network.tails[arc] != 0) continue;
            for (const Pair& back : network.front(network.heads[arc], 0)) all.insert(network.extend(back, arc));
        }
        const auto options = Options().round_trip().rule(seed % 2 ? posp::Rule::Elementary : posp::Rule::Walk);
        CHECK(sums(posp::solve(network.instance(), 0, options).front(0)) == listed(efficient_among(all)));
        CHECK(weights(posp::solve(network.graph(), network.space(), 0, options).front(0)) == efficient_among(all));
    }
}

TEST_CASE("a matrix has a row for each source") {
    const Network network(3);
    const Arcs sources = {5, 0, 2}, targets = {6, 2, 3};
    const auto rows = posp::solve_matrix(network.instance(), sources, targets, {}, 2);
    const auto spaced = posp::solve_matrix(posp::Instance(network.graph(), network.space()), sources, targets);
    REQUIRE(rows.size() == 3);
    for (std::size_t row = 0; row < 3; ++row) {
        CHECK(rows[row].front_vertices() == targets);
        for (const std::uint32_t target : targets) {
            CHECK(sums(rows[row].front(target)) == listed(network.front(sources[row], target)));
            CHECK(weights(spaced.at(row).front(target)) == network.front(sources[row], target));
        }
    }
    CHECK_REFUSED(posp::solve_matrix(network.instance(), {0}, {}), std::invalid_argument, "at least one target");
    CHECK_REFUSED(posp::solve_matrix(network.instance(), {0, 9}, {1}), std::invalid_argument, "query 1");
}

TEST_CASE("weights from several searches live as long as their result") {
    {
        const auto options = Options().sources({1}).targets({3, 2});
        const auto entry = posp::solve(ladder(3), tracked(), 0, options).front(2)[0];
        CHECK(entry.source() == 1);
        CHECK(entry.weight().costs() == climb({}, entry.arcs().at(0)));
    }
    CHECK(Tracked::alive == 0);
}

TEST_CASE("wrong ends are refused") {
    auto instance = timed_triangle();
    const auto zones = instance.add("zones", Criterion::set({{1}, {2}, {1}}));
    const auto solve = [&](const Options& options) { posp::solve(instance, 0, options); };
    CHECK_REFUSED(End(-1), std::invalid_argument, "-1");
    CHECK_REFUSED(Options().targets(std::vector{std::uint64_t{1} << 32}), std::invalid_argument, "4294967296");
    CHECK_REFUSED(solve(Options().sources({7})), std::invalid_argument, "7");
    CHECK_THROWS_AS(solve(Options().targets({posp::any_target})), std::invalid_argument);
    CHECK_REFUSED(solve(Options().targets({End(2).value(zones, 1)})), std::invalid_argument, "zones");
    CHECK_REFUSED(solve(Options().start(5, 1)), std::invalid_argument, "5");
    CHECK_REFUSED(solve(Options().target(1).targets({2})), std::invalid_argument, "both");
    CHECK_REFUSED(solve(Options().any_target()), std::invalid_argument, "needs targets");
    CHECK_REFUSED(solve(Options().round_trip().target(2)), std::invalid_argument, "round trip");
}
