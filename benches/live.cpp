// Times a change of a few arcs together with the next query, beside a warm query.
// usage: live levels|index FILE... < queries. It prints a line for each kind of change: its name, then the mean
// seconds of a warm query, of the change, and of the query after it.
#include <chrono>
#include <functional>
#include <optional>
#include <posp.hpp>
#include <random>

#include "baselines/graph.hpp"

using Queries = std::vector<std::pair<uint32_t, uint32_t>>;

double seconds_of(const std::function<void()>& work) {
    const auto began = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
}

std::vector<int64_t> front(const posp::Instance<>& instance, std::pair<uint32_t, uint32_t> query, bool contracts = true) {
    std::vector<int64_t> weights;
    const auto result = posp::solve(instance, query.first, posp::Options().target(query.second).preprocess(contracts));
    for (const auto& path : result.front(query.second))
        for (size_t k = 0; k < instance.criterion_count(); ++k) weights.push_back(path.value(k).number.integer());
    return weights;
}

void measure(const char* name, const posp::Instance<>& roads, const Queries& queries,
             const std::function<posp::Instance<>()>& change) {
    double warm = 0, changing = 0, after = 0;
    for (size_t at = 0; at < queries.size(); ++at) {
        std::optional<posp::Instance<>> changed;
        std::vector<int64_t> found;
        warm += seconds_of([&] { front(roads, queries[at]); });
        changing += seconds_of([&] { changed = change(); });
        after += seconds_of([&] { found = front(*changed, queries[at]); });
        // A search without shortcuts is slow, so it checks only some.
        if (at % 10 == 0 && found != front(*changed, queries[at], false)) throw std::runtime_error("the fronts differ");
    }
    std::printf("%s %.6f %.6f %.6f\n", name, warm / queries.size(), changing / queries.size(), after / queries.size());
}

int main(int argc, char** argv) {
    const std::string mode = argc > 2 ? argv[1] : "";
    if (mode != "levels" && mode != "index") return std::fputs("usage: live levels|index FILE... < queries\n", stderr), 2;
    const Arcs arcs = read_arcs(argv + 2, argv + argc);
    Queries queries;
    for (uint32_t source, target; std::scanf("%u %u", &source, &target) == 2;) queries.emplace_back(source, target);

    posp::Instance roads(posp::Graph(arcs.vertices, arcs.tails, arcs.heads));
    std::vector<int64_t> values(arcs.costs.size());
    for (size_t k = 0; k < arcs.costs[0].size(); ++k) {
        for (size_t arc = 0; arc < values.size(); ++arc) values[arc] = arcs.costs[arc][k];
        roads.add("", posp::Criterion::sum(values));
    }
    if (mode == "index") posp::prepare(roads, {}, 1);
    for (const auto& query : queries) front(roads, query);

    std::mt19937 random(1);
    const auto some_arcs = [&](size_t count) {
        std::vector<uint32_t> chosen(count);
        for (auto& arc : chosen) arc = random() % values.size();
        return chosen;
    };
    measure("closing-1", roads, queries, [&] { return roads.without_arcs(some_arcs(1)); });
    measure("closing-100", roads, queries, [&] { return roads.without_arcs(some_arcs(100)); });
    measure("slowing-100", roads, queries, [&] {
        const auto chosen = some_arcs(100);
        for (auto arc : chosen) values[arc] *= 2;
        auto changed = roads.with_values(roads.criterion_count() - 1, values);
        for (auto arc : chosen) values[arc] /= 2;
        return changed;
    });
}
