// Problems and helpers that the tests share.
#ifndef SUPPORT_HPP
#define SUPPORT_HPP

#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <posp.hpp>
#include <random>
#include <set>

using posp::Criterion;
using posp::Options;
using posp::Outcome;
using posp::Properties;

using Arcs = std::vector<std::uint32_t>;
using Pair = std::pair<int, int>;
using Pairs = std::multiset<Pair>;
using Zones = std::set<int>;

inline constexpr Properties additive = Properties::Independent | Properties::ArcIncreasing;

/// Checks that the expression throws this type, with these words in the message.
#define CHECK_REFUSED(expression, Error, words) CHECK_THROWS_WITH_AS(expression, doctest::Contains(words), Error)

/// Arcs 0 and 1 lead from vertex 0 over 1 to 2, and arc 2 leads there directly.
inline posp::Graph triangle() { return {3, {0, 1, 0}, {1, 2, 2}}; }

/// The triangle with one sum: 4 + 3 by the detour, 9 directly.
inline posp::Instance<> timed_triangle() {
    posp::Instance instance(triangle());
    instance.add("minutes", Criterion::sum({4, 3, 9}));
    return instance;
}

/// Arcs `2i` and `2i + 1` both lead from vertex `i` to `i + 1`.
inline posp::Graph ladder(std::uint32_t steps) {
    Arcs tails, heads;
    for (std::uint32_t arc = 0; arc < 2 * steps; ++arc) {
        tails.push_back(arc / 2);
        heads.push_back(arc / 2 + 1);
    }
    return {steps + 1, tails, heads};
}

/// Step `i` adds 2^i to either cost, so all 2^steps paths of a ladder are efficient.
inline Pair climb(Pair weight, std::uint32_t arc) {
    (arc % 2 ? weight.first : weight.second) += 1 << (arc / 2);
    return weight;
}

inline Pair plus(Pair a, Pair b) { return {a.first + b.first, a.second + b.second}; }

inline std::vector<Pair> listed(const Pairs& pairs) { return {pairs.begin(), pairs.end()}; }

inline bool both_leq(const Pair& a, const Pair& b) { return a.first <= b.first && a.second <= b.second; }

inline posp::Space<Pair> climbing() { return {Pair{}, climb, both_leq}; }

/// The fare zones of the triangle: {1, 2} by the detour, {3} directly.
inline posp::Space<Zones> zoned() {
    const auto extend = [](Zones zones, std::uint32_t arc) {
        zones.insert(static_cast<int>(arc) + 1);
        return zones;
    };
    return {Zones{}, extend,
            [](const Zones& a, const Zones& b) { return std::includes(b.begin(), b.end(), a.begin(), a.end()); }};
}

template <class Weight>
std::multiset<Weight> weights(const posp::Front<Weight>& front) {
    std::multiset<Weight> all;
    for (const auto& entry : front) all.insert(entry.weight());
    return all;
}

/// The arcs of each entry's first path.
template <class Weight>
std::vector<Arcs> routes(const posp::Front<Weight>& front) {
    std::vector<Arcs> all;
    for (const auto& entry : front) all.push_back(entry.arcs());
    return all;
}

/// Each entry's values in the first two criteria.
template <class Weight>
std::vector<Pair> sums(const posp::Front<Weight>& front) {
    std::vector<Pair> all;
    for (const auto& entry : front) all.emplace_back(entry.value(0).number.integer(), entry.value(1).number.integer());
    return all;
}

/// Those that no other beats, each once.
inline Pairs efficient_among(const Pairs& all) {
    Pairs efficient;
    for (const Pair& weight : all) {
        if (efficient.empty() || weight.second < efficient.rbegin()->second) efficient.insert(weight);
    }
    return efficient;
}

/// A weight that counts its living copies, and points to itself so that a move as plain bytes would show.
class Tracked {
public:
    explicit Tracked(Pair pair = {}) : pair_(pair) { ++alive; }
    Tracked(const Tracked& other) : Tracked(other.costs()) {}
    Tracked& operator=(const Tracked&) = delete;
    ~Tracked() { --alive; }

    Pair costs() const { return self_ == this ? pair_ : throw std::logic_error("a weight was moved as bytes"); }
    bool operator==(const Tracked& other) const { return costs() == other.costs(); }

    static inline std::atomic<long> alive{0};

private:
    Pair pair_;
    const Tracked* self_ = this;
};

inline posp::Space<Tracked> tracked() {
    return {Tracked(), [](const Tracked& weight, std::uint32_t arc) { return Tracked(climb(weight.costs(), arc)); },
            [](const Tracked& a, const Tracked& b) { return both_leq(a.costs(), b.costs()); }};
}

/// A seeded graph with cycles and two positive costs on each arc, small enough to try every path.
struct Network {
    static constexpr std::uint32_t size = 7;

    explicit Network(unsigned seed) {
        std::mt19937 random(seed);
        const auto below = [&](std::uint32_t end) { return static_cast<std::uint32_t>(random() % end); };
        for (int arc = 0; arc < 28; ++arc) {
            tails.push_back(below(size));
            heads.push_back(below(size));
            costs.emplace_back(1 + below(20), 1 + below(20));
        }
    }

    posp::Graph graph() const { return {size, tails, heads}; }
    Pair extend(Pair weight, std::uint32_t arc) const {
        return {weight.first + costs[arc].first, weight.second + costs[arc].second};
    }
    posp::Space<Pair> space() const {
        return {Pair{}, [this](Pair weight, std::uint32_t arc) { return extend(weight, arc); }, both_leq};
    }

    /// The same costs as two built-in sums.
    posp::Instance<> instance() const {
        std::vector<int> firsts, seconds;
        for (const Pair& cost : costs) firsts.push_back(cost.first), seconds.push_back(cost.second);
        posp::Instance built(graph());
        built.add("first", Criterion::sum(firsts));
        built.add("second", Criterion::sum(seconds));
        return built;
    }

    /// The efficient weights, by exhaustive search.
    Pairs front(std::uint32_t source, std::uint32_t target) const {
        return efficient_among(simple_paths(source, target));
    }
    /// The weight of each path that repeats no vertex.
    Pairs simple_paths(std::uint32_t source, std::uint32_t target) const {
        Pairs all;
        walk(source, target, 0, {}, all);
        return all;
    }

    Arcs tails, heads;
    std::vector<Pair> costs;

private:
    void walk(std::uint32_t vertex, std::uint32_t target, unsigned visited, Pair weight, Pairs& all) const {
        if (vertex == target) all.insert(weight);
        if (vertex == target || (visited >> vertex & 1)) return;
        for (std::uint32_t arc = 0; arc < tails.size(); ++arc) {
            if (tails[arc] == vertex) walk(heads[arc], target, visited | 1u << vertex, extend(weight, arc), all);
        }
    }
};

#endif
