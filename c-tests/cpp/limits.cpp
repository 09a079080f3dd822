// Limits, progress and cancellation, on a search that would take for ever.
#include <future>

#include "support.hpp"

namespace {

posp::Result<Pair> endless(const Options& options) { return posp::solve(ladder(30), climbing(), 0, options); }

void check_stopped(const posp::Result<Pair>& result, Outcome outcome) {
    CHECK(result.outcome() == outcome);
    CHECK(result.guarantee() == posp::Guarantee::Feasible);
    CHECK(!result.reason().empty());
}

}  // namespace

TEST_CASE("a label limit returns the feasible paths found") {
    const auto result = endless(Options().max_labels(40));
    check_stopped(result, Outcome::LabelLimit);
    CHECK(result.fronts().size() >= 20);
    for (const auto& front : result) {
        for (const auto& entry : front) {
            Pair weight;
            for (const std::uint32_t arc : entry.arcs()) weight = climb(weight, arc);
            CHECK(entry.weight() == weight);
        }
    }
}

TEST_CASE("a time limit takes any duration") {
    const auto result = endless(Options().time_limit(std::chrono::milliseconds(20)));
    check_stopped(result, Outcome::TimeLimit);
    CHECK(result.stats().seconds >= 0.02);
    CHECK_THROWS_AS(Options().time_limit(std::chrono::seconds(-1)), std::invalid_argument);
}

TEST_CASE("a memory limit stops the search") {
    check_stopped(endless(Options().max_memory(20'000)), Outcome::MemoryLimit);
}

TEST_CASE("a cap on arcs hides longer paths") {
    CHECK(routes(posp::solve(timed_triangle(), 0, Options().max_arcs(1)).front(2)) == std::vector<Arcs>{{2}});
}

TEST_CASE("progress sees the work, and can stop it") {
    posp::Stats last{};
    const auto result =
        endless(Options().progress([&](const posp::Stats& stats) { return (last = stats).labels == 0; }));
    check_stopped(result, Outcome::Cancelled);
    CHECK(last.labels > 0);
    CHECK(result.stats().labels >= last.labels);
}

TEST_CASE("progress may return nothing, is kept by copies of the options, and can be removed") {
    int calls = 0;
    Options options;
    options = Options().progress([&](const posp::Stats&) { ++calls; });
    CHECK(posp::solve(timed_triangle(), 0, options).outcome() == Outcome::Complete);
    CHECK(std::exchange(calls, 0) > 0);
    posp::solve(timed_triangle(), 0, options.progress(std::nullopt));
    CHECK(calls == 0);
}

TEST_CASE("a token stops a search on another thread") {
    const posp::Token token;
    std::promise<void> started;
    auto options = Options().token(token).progress([&, is_first = true](const posp::Stats&) mutable {
        if (std::exchange(is_first, false)) started.set_value();
    });
    auto running = std::async(std::launch::async, endless, options);
    started.get_future().wait();
    token.cancel();
    check_stopped(running.get(), Outcome::Cancelled);
}

TEST_CASE("a token can be reset, removed or destroyed") {
    auto token = std::make_unique<posp::Token>();
    auto options = Options().token(*token).max_labels(50);
    token->cancel();
    CHECK(token->is_cancelled());
    token->reset();
    CHECK(!token->is_cancelled());
    CHECK(endless(options).outcome() == Outcome::LabelLimit);
    token->cancel();
    token.reset();
    CHECK(endless(options).outcome() == Outcome::Cancelled);
    CHECK(endless(options.token(std::nullopt)).outcome() == Outcome::LabelLimit);
}

TEST_CASE("a prepared query takes shortcuts unless that is forbidden") {
    Arcs tails, heads;
    for (std::uint32_t arc = 0; arc < 500; ++arc) {
        tails.push_back(arc);
        heads.push_back(arc + 1);
    }
    posp::Instance chain(posp::Graph(501, tails, heads));
    chain.add(Criterion::sum(std::vector<int>(500, 1)));
    chain.add(Criterion::sum(std::vector<int>(500, 2)));

    CHECK(posp::prepare(chain, Options().time_limit(std::chrono::seconds(0))).outcome == Outcome::TimeLimit);
    const auto throwing = Options().progress([](const posp::Stats&) { throw std::range_error("mine"); });
    CHECK_REFUSED(posp::prepare(chain, throwing, 2), std::range_error, "mine");
    const posp::Preparation done = posp::prepare(chain);
    CHECK(done.outcome == Outcome::Complete);
    CHECK(done.core_vertices < 100);

    const auto quick = posp::solve(chain, 0, Options().target(500));
    const auto plain = posp::solve(chain, 0, Options().target(500).preprocess(false));
    CHECK(quick.stats().labels < 100);
    CHECK(plain.stats().labels >= 500);
    CHECK(quick.front(500)[0].arcs() == tails);
    CHECK(plain.front(500)[0].arcs() == tails);
}
