// The core of a routing server, which docs/routing.md walks through. It opens an index, answers queries between points
// on roads from several threads, and closes a road meanwhile.
//   routing_server build town.posp && routing_server serve town.posp
#include <atomic>
#include <cstdlib>
#include <future>
#include <iostream>
#include <posp.hpp>
#include <sstream>

/// A two-way road. Road `r` has the arcs `2r`, from `first` to `second`, and `2r + 1` back.
struct Road {
    const char* name;
    std::uint32_t first, second;
    int seconds, cents;
};

enum RoadId : std::uint32_t { MillLane, Bridge, HarbourRoad, Tunnel, RingRoad, CoastRoad };

constexpr std::size_t junction_count = 5;
constexpr Road roads[] = {
    {"Mill Lane", 0, 1, 100, 0}, {"Bridge", 1, 2, 60, 0},     {"Harbour Road", 2, 3, 200, 0},
    {"Tunnel", 0, 3, 150, 250},  {"Ring Road", 1, 4, 300, 0}, {"Coast Road", 4, 2, 240, 0},
};

/// A position that has been snapped to a road, so many percent of the way from its first junction.
struct Point {
    RoadId road;
    int percent;
};

void build_index(const std::string& path) {
    std::vector<std::uint32_t> tails, heads;
    std::vector<int> seconds, cents;
    for (const Road& road : roads) {
        tails.insert(tails.end(), {road.first, road.second});
        heads.insert(heads.end(), {road.second, road.first});
        seconds.insert(seconds.end(), 2, road.seconds);
        cents.insert(cents.end(), 2, road.cents);
    }
    posp::Instance town(posp::Graph(junction_count, tails, heads));
    town.add("seconds", posp::Criterion::sum(seconds));
    town.add("cents", posp::Criterion::sum(cents));
    posp::prepare(town);
    town.save(path);
}

/// Any number of threads may call its members.
class Server {
public:
    explicit Server(const std::string& path)
        : current_(std::make_shared<const posp::Instance<>>(posp::Instance<>::open(path))),
          seconds_(current_->find_criterion("seconds")),
          cents_(current_->find_criterion("cents")) {}

    /// A line for each route that no other beats in both time and toll.
    std::string routes(Point from, Point to) const {
        std::ostringstream text;
        if (from.road == to.road) {
            // This route passes no junction, so no search would find it.
            const Road& road = roads[from.road];
            const int percent = std::abs(to.percent - from.percent);
            text << "    " << part(road.seconds, percent) << " s, " << part(road.cents, percent) << " cents\n";
            return text.str();
        }
        auto options = posp::Options().sources(junctions(from)).targets(junctions(to)).any_target();
        options.time_limit(std::chrono::seconds(60));
        // This query keeps its instance to the end, whatever is swapped in meanwhile.
        const auto instance = current();
        const auto result = posp::solve(*instance, roads[from.road].first, options);
        if (result.outcome() != posp::Outcome::Complete) throw std::runtime_error(result.reason());

        for (const auto& route : result.front(posp::any_target)) {
            text << "    " << route.value(seconds_) << " s, " << route.value(cents_) << " cents";
            for (const std::uint32_t arc : route.arcs()) text << ", " << roads[arc / 2].name;
            text << '\n';
        }
        return text.str();
    }

    /// Returns once later queries avoid the road. Queries do not wait for it.
    void close(RoadId road) {
        // Two closures at once would start from the same instance, and one would be lost.
        const std::lock_guard<std::mutex> one_at_a_time(update_mutex_);
        auto next = std::make_shared<const posp::Instance<>>(current()->without_arcs({2 * road, 2 * road + 1}));
        // The hierarchy is repaired already, unless so much has changed that it must be built again.
        posp::prepare(*next, {}, 1);
        const std::lock_guard<std::mutex> lock(current_mutex_);
        current_.swap(next);
    }

private:
    /// A whole number, like the index's own values: a finer one would keep the query from using the hierarchy.
    static int part(int whole, int percent) { return (whole * percent + 50) / 100; }

    /// Both junctions of the point's road, each with what lies between it and the point.
    posp::Ends junctions(Point point) const {
        const Road& road = roads[point.road];
        const auto end = [&](std::uint32_t junction, int percent) {
            return posp::End(junction)
                .value(seconds_, part(road.seconds, percent))
                .value(cents_, part(road.cents, percent));
        };
        return {end(road.first, point.percent), end(road.second, 100 - point.percent)};
    }

    std::shared_ptr<const posp::Instance<>> current() const {
        const std::lock_guard<std::mutex> lock(current_mutex_);
        return current_;
    }

    mutable std::mutex current_mutex_;
    std::mutex update_mutex_;
    std::shared_ptr<const posp::Instance<>> current_;
    std::size_t seconds_, cents_;
};

/// Each client has a thread, asks again and again while the bridge closes, and notes each answer that differs.
void serve(const std::string& path) {
    Server server(path);
    const std::pair<Point, Point> trips[] = {
        {{MillLane, 30}, {HarbourRoad, 75}},
        {{HarbourRoad, 10}, {MillLane, 90}},
        {{MillLane, 30}, {MillLane, 80}},
    };
    std::atomic<bool> is_over{false};
    const auto keep_asking = [&](Point from, Point to, std::string answer) {
        std::string log = std::string(roads[from.road].name) + " to " + roads[to.road].name + "\n  at first\n" + answer;
        for (bool is_last = false; !is_last;) {
            is_last = is_over;
            const std::string before = std::exchange(answer, server.routes(from, to));
            if (answer != before) log += "  then\n" + answer;
        }
        return log;
    };

    std::vector<std::future<std::string>> clients;
    std::exception_ptr failure;
    try {
        for (const auto& [from, to] : trips) {
            clients.push_back(std::async(std::launch::async, keep_asking, from, to, server.routes(from, to)));
        }
        server.close(Bridge);
    } catch (...) {
        failure = std::current_exception();
    }
    is_over = true;
    for (auto& client : clients) std::cout << client.get();
    if (failure) std::rethrow_exception(failure);
}

int main(int count, char** words) {
    const std::string command = count == 3 ? words[1] : "";
    try {
        if (command != "build" && command != "serve") throw std::runtime_error("the arguments are build|serve FILE");
        command == "build" ? build_index(words[2]) : serve(words[2]);
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
