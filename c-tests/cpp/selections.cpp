// Approximate, alternative and ranked answers.
#include "support.hpp"

TEST_CASE("epsilon keeps few paths, and one near each efficient weight") {
    // The efficient weights are (x, 63 - x).
    std::vector<int> firsts, seconds;
    for (std::uint32_t arc = 0; arc < 12; ++arc) {
        firsts.push_back(climb({}, arc).first);
        seconds.push_back(climb({}, arc).second);
    }
    posp::Instance instance(ladder(6));
    instance.add(Criterion::sum(firsts));
    instance.add(Criterion::sum(seconds));
    const auto result = posp::solve(instance, 0, Options().target(6).epsilon(0.5));
    CHECK(result.guarantee() == posp::Guarantee::Approximate);
    CHECK(posp::name(result.guarantee()) == "approximate");
    const auto kept = sums(result.front(6));
    CHECK(kept.size() < 32);
    for (int x = 0; x < 64; ++x) {
        const auto is_near = [&](Pair path) { return 2 * path.first <= 3 * x && 2 * path.second <= 3 * (63 - x); };
        CHECK(std::any_of(kept.begin(), kept.end(), is_near));
    }
}

TEST_CASE("alternatives start with the extremes, and share no more than the overlap") {
    // Arcs 0 and 1 weigh (10, 9), arcs 0 and 2 weigh (12, 5), and arc 3 weighs (20, 0). The first two share 7 of 10.
    posp::Instance instance(posp::Graph(3, {0, 1, 1, 0}, {1, 2, 2, 2}));
    instance.add(Criterion::sum({7, 3, 5, 20}));
    instance.add(Criterion::sum({0, 9, 5, 0}));
    const auto result = posp::solve(instance, 0, Options().target(2).alternatives(3));
    CHECK(result.guarantee() == posp::Guarantee::Alternatives);
    CHECK(sums(result.front(2)) == std::vector<Pair>{{10, 9}, {20, 0}, {12, 5}});
    for (Options options : {Options().alternatives(2), Options().alternatives(3).overlap(0.6)}) {
        CHECK(sums(posp::solve(instance, 0, options.target(2)).front(2)) == std::vector<Pair>{{10, 9}, {20, 0}});
    }
}

TEST_CASE("ranked paths are the best of all, efficient or not") {
    for (unsigned seed = 0; seed < 8; ++seed) {
        const Network network(seed);
        std::vector<int> expected;
        for (const Pair& path : network.simple_paths(0, 6)) {
            if (expected.size() < 5) expected.push_back(path.first);
        }
        const auto options = Options().target(6).rule(posp::Rule::Elementary).best(0).count(5).ranked();
        const auto result = posp::solve(network.instance().with_space(network.space()), 0, options);
        CHECK(result.guarantee() == posp::Guarantee::Ranked);
        std::vector<int> found;
        for (const auto& entry : result.front(6)) found.push_back(entry.weight().first);
        CHECK(found == expected);
    }
    auto options = Options().target(2).best(0).count(5);
    CHECK(routes(posp::solve(timed_triangle(), 0, options.ranked()).front(2)) == std::vector<Arcs>{{0, 1}, {2}});
    CHECK(routes(posp::solve(timed_triangle(), 0, options.ranked(false)).front(2)) == std::vector<Arcs>{{0, 1}});
}

TEST_CASE("wrong selections are refused") {
    const auto solve = [](Options options) { posp::solve(timed_triangle(), 0, options.target(2)); };
    CHECK_REFUSED(solve(Options().epsilon(-0.1)), std::invalid_argument, "epsilon");
    CHECK_REFUSED(solve(Options().alternatives(0)), std::invalid_argument, "at least 1");
    CHECK_REFUSED(Options().alternatives(-1), std::invalid_argument, "-1");
    CHECK_REFUSED(solve(Options().alternatives(2).overlap(1.5)), std::invalid_argument, "overlap");
    CHECK_REFUSED(solve(Options().ranked()), std::invalid_argument, "needs best");
}
